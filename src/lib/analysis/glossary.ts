import { checkString } from '../mime/basics/arguments.js';

/** What a header or a content type is for. */
export interface Explanation {
  readonly sentence: string;
  /** Where it is defined, such as "RFC 5322 §3.6.2", or "No RFC". */
  readonly rfc: string;
}

/** Each line is `names | RFC and section | sentence`; a dash stands for no RFC. */
const HEADERS = `
date | 5322 §3.6.1 | When the author finished the message, by the author’s own clock.
from | 5322 §3.6.2 | Who the message says wrote it. The sender can put anything here.
sender | 5322 §3.6.2 | Who sent the message for its author, such as an assistant or a mailing list.
reply-to | 5322 §3.6.2 | Where replies go in place of the From address.
to | 5322 §3.6.3 | The main recipients as readers see them. Delivery follows the SMTP envelope, which may differ.
cc | 5322 §3.6.3 | People who get a copy that every recipient knows of.
bcc | 5322 §3.6.3 | People who get a copy in secret. It is usually removed on sending.
message-id | 5322 §3.6.4 | A name for this message that no other should have.
in-reply-to | 5322 §3.6.4 | The id of the message that this one answers.
references | 5322 §3.6.4 | The ids of earlier messages in the conversation, oldest first, from which threads are built.
subject | 5322 §3.6.5 | The topic, in the author’s words.
comments | 5322 §3.6.5 | Free remarks about the message, which few programs show.
keywords | 5322 §3.6.5 | Words to file the message under, separated by commas.
resent-date | 5322 §3.6.6 | When someone passed the message on unchanged.
resent-from | 5322 §3.6.6 | Who passed the message on unchanged; From still names its author.
resent-sender | 5322 §3.6.6 | Who did the passing on for the person in Resent-From.
resent-to resent-cc resent-bcc | 5322 §3.6.6 | To whom the message was passed on.
resent-message-id | 5322 §3.6.6 | An id for one act of passing the message on.
return-path | 5321 §4.4 | Where bounces go: the envelope’s sender, noted by the last server.
received | 5321 §4.4 | One server’s note of taking the message. Each adds its own on top, so the route reads upwards.
delivered-to | 9228 §4 | The address that a server delivered to, noted so that loops can be found.
mime-version | 2045 §4 | Says that the message uses MIME. It has only ever been 1.0.
content-type | 2045 §5 | What kind of data the body is, with details such as its charset or boundary.
content-transfer-encoding | 2045 §6 | How the body’s bytes were rewritten to survive the trip, if at all.
content-id | 2045 §7 | A name for this part, by which HTML refers to it with a cid: address.
content-description | 2045 §8 | A few words for people about what this part holds.
content-disposition | 2183 §2 | Whether to show the part in the body or offer it as a file, and under what name.
content-language | 3282 §2 | The languages of the people that the part is meant for.
content-location | 2557 §4.2 | The web address that this part stands for, so that HTML can find it in the message.
content-base | 2110 §4.2 | The address that relative links start from. Later standards dropped it.
content-md5 | 1864 §2 | A checksum of the decoded body, which shows accidents and not forgery.
content-length | 2076 §3.11 | The size of the body in bytes, by which some mailbox files find the next message.
accept-language | 3282 §3 | The languages in which the sender would like an answer.
dkim-signature | 6376 §3.5 | A domain’s signature over the body and chosen headers, checked with a key from its DNS.
domainkey-signature | 4870 §3.3 | A signature in the retired scheme that came before DKIM.
authentication-results | 8601 §2.2 | What one server says its SPF, DKIM and DMARC checks found. Anyone earlier on the route can write one too.
received-spf | 7208 §9.1 | Whether, says one server, the sending machine may send for the envelope’s domain.
arc-authentication-results | 8617 §4.1.1 | The check results that a forwarder says it saw on arrival.
arc-message-signature | 8617 §4.1.2 | A forwarder’s signature over the message as it passed it on.
arc-seal | 8617 §4.1.3 | A forwarder’s signature over the ARC headers so far, with its verdict on them.
tls-required | 8689 §3 | With the value No, asks for delivery even where the recipient’s TLS policy cannot be met.
list-id | 2919 §3 | The lasting name of the mailing list that sent this.
list-help | 2369 §3.1 | Where to get help with the mailing list.
list-unsubscribe | 2369 §3.2 | An address or a link for leaving the mailing list.
list-subscribe | 2369 §3.3 | An address or a link for joining the mailing list.
list-post | 2369 §3.4 | Where to write to reach the whole list.
list-owner | 2369 §3.5 | How to reach the person who runs the list.
list-archive | 2369 §3.6 | Where the list’s earlier messages are kept.
list-unsubscribe-post | 8058 §3.1 | Says that one request to the unsubscribe link is enough, with no page to confirm on.
archived-at | 5064 §2.1 | A link to this very message in an archive.
precedence | 2076 §3.9 | An old mark on bulk and list mail, which keeps automatic replies away.
errors-to | 2076 §3.5 | An old way to ask for bounces at another address; servers use the envelope.
auto-submitted | 3834 §5 | Says whether a program sent this, so that other programs do not answer it.
disposition-notification-to | 8098 §2.1 | Asks for a read receipt at this address. The reader may refuse.
return-receipt-to | 2076 §3.5 | An old, unofficial request for a receipt.
original-recipient | 3464 §2.3.1 | The recipient as the sender gave it, before any forwarding.
final-recipient | 3464 §2.3.2 | The address that this block of a delivery report is about.
reporting-mta | 3464 §2.2.2 | The server that made the attempt which this report tells of.
arrival-date | 3464 §2.2.5 | When the message reached the reporting server.
action | 3464 §2.3.3 | What became of the message: failed, delayed, delivered, relayed or expanded.
status | 3464 §2.3.4 | In a delivery report, a code: 2 starts success, 4 a passing fault, 5 a lasting one. In a mailbox file, read marks.
remote-mta | 3464 §2.3.5 | The server that gave the answer which is reported.
diagnostic-code | 3464 §2.3.6 | The fault in a server’s own words: those of the Remote-MTA if one is named, or else the reporting server’s.
importance | 2076 §3.9 | How much the sender thinks the message matters to its reader.
priority | 2076 §3.9 | How urgently the sender wants the message carried.
sensitivity | 2076 §3.9 | The sender’s mark of personal, private or confidential. It protects nothing.
organization | 5536 §3.2.9 | The organisation that the sender claims to belong to.
user-agent | 5536 §3.2.13 | The program that says it wrote the message.
x-mailer | 2076 §3.4 | The program that says it wrote the message.
x-priority x-msmail-priority | - | The urgency that the sender chose, which mail programs show as a mark.
x-originating-ip | - | The address of the author’s machine, as a webmail service noted it.
x-original-to | - | The envelope’s recipient before aliases were followed.
x-received | - | A Received line for a step inside one provider.
x-spam-status x-spam-flag x-spam-score x-spam-level | - | What a spam filter on the route says it made of the message.
x-failed-recipients | - | In a bounce, the addresses that could not be reached.
x-auto-response-suppress | - | Asks Exchange to hold back automatic replies.
x-ms-has-attach | - | Exchange’s note of whether the message has attachments.
x-ms-tnef-correlator | - | Ties the message to its winmail.dat, so that Outlook can tell that they belong together.
x-google-dkim-signature | - | A signature in DKIM’s form that Google keeps for its own use.
x-gmail-labels | - | The labels that the message had in Gmail when it was exported.
thread-index | - | Outlook’s record of the message’s place in a conversation.
thread-topic | - | The conversation’s subject without Re: or Fwd:, as Outlook keeps it.
mail-followup-to | - | Where the author wants replies to everyone to go.
feedback-id | - | A bulk sender’s tag by which complaints are counted for each campaign.
autocrypt | - | The sender’s OpenPGP public key, offered so that replies can be encrypted.`;

/** A name without a subtype stands for the types of that family that have no line. */
const CONTENT_TYPES = `
text/plain | 2046 §4.1.3 | Text without formatting, and what a part is when it names no type.
text/html | 2854 §2 | Formatted text, which can refer to images in the message or on the web.
text/calendar | 5545 §8.1 | An invitation, an answer to one, or other calendar data.
text/csv | 4180 §3 | A table as lines of values between commas.
text/vcard text/x-vcard | 6350 §10.1 | A contact card.
text/enriched | 1896 | An early, simple form of formatted text.
text/rfc822-headers | 6522 §4 | The headers of the message that a report is about, without its body.
text | 2046 §4.1 | Text of some kind, which can be read as plain text if nothing better is known.
multipart/mixed | 2046 §5.1.3 | Separate parts in order, most often a body and then its attachments.
multipart/alternative | 2046 §5.1.4 | The same content in several forms, plainest first. A client shows the last that it can.
multipart/related | 2387 §3 | One main part, usually HTML, with the images and other parts that it refers to.
multipart/digest | 2046 §5.1.5 | A bundle of messages; a part without a type is a message here.
multipart/parallel | 2046 §5.1.6 | Parts meant to be presented at the same time.
multipart/report | 6522 §3 | A report: words for people, the same for programs, then often the original message.
multipart/signed | 1847 §2.1 | Content and then its signature. Changing one byte of the content breaks it.
multipart/encrypted | 1847 §2.2 | A part that names the scheme, and then the encrypted content.
multipart/appledouble | 1740 | A Macintosh file as two parts: its resources and its data.
multipart | 2046 §5.1.7 | Parts between boundary lines. An unknown kind is read as multipart/mixed.
message/rfc822 | 2046 §5.2.1 | A whole message inside this one, with headers of its own.
message/global | 6532 §3.7 | A whole message whose headers may be in UTF-8.
message/partial | 2046 §5.2.2 | One piece of a message that was cut up for sending.
message/external-body | 2046 §5.2.3 | A pointer to content that is kept elsewhere.
message/delivery-status | 3464 §2.1 | What became of a message for each recipient, in a form for programs.
message/disposition-notification | 8098 §3.1 | A read receipt in a form for programs.
message/feedback-report | 5965 §3 | A complaint about a message, such as a report of spam.
application/octet-stream | 2046 §4.5.1 | Bytes of no stated kind. Clients go by the file’s name.
application/pdf | 8118 | A PDF document.
application/json | 8259 §11 | Data in JSON.
application/gzip | 6713 §3 | A file compressed with gzip.
application/zip | - | A ZIP archive of other files.
application/ms-tnef application/vnd.ms-tnef | - | Outlook’s winmail.dat, which packs formatting and attachments in one file.
application/pgp-signature | 3156 §5 | An OpenPGP signature over the part before it.
application/pgp-encrypted | 3156 §4 | Marks the next part as encrypted with OpenPGP.
application/pkcs7-signature application/x-pkcs7-signature | 8551 §3.5.3 | An S/MIME signature over the part before it.
application/pkcs7-mime application/x-pkcs7-mime | 8551 §3.2 | Content that S/MIME has encrypted, or wrapped in a signature.
application | 2046 §4.5 | Data for some program to open.
image/svg+xml | - | A drawing in XML, which can also hold links and script.
image | 2046 §4.2 | A picture.
audio | 2046 §4.3 | Sound.
video | 2046 §4.4 | Moving pictures.`;

function tableOf(lines: string): Map<string, Explanation> {
  const table = new Map<string, Explanation>();
  for (const line of lines.trim().split('\n')) {
    const [names, place, sentence] = line.split(' | ');
    const rfc = place === '-' ? 'No RFC' : `RFC ${place}`;
    for (const name of names.split(' ')) table.set(name, { sentence, rfc });
  }
  return table;
}

let headers: Map<string, Explanation> | undefined;
let contentTypes: Map<string, Explanation> | undefined;

/** A sentence about a common header, whose name may be in any case. */
export function explainHeader(name: string): Explanation | undefined {
  checkString(name, 'explainHeader', 'the name of a header');
  return (headers ??= tableOf(HEADERS)).get(name.toLowerCase());
}

/** A sentence about a `type/subtype`, or failing that about its family. */
export function explainContentType(contentType: string): Explanation | undefined {
  checkString(contentType, 'explainContentType', 'a type such as “text/plain”');
  const type = contentType.toLowerCase();
  contentTypes ??= tableOf(CONTENT_TYPES);
  return contentTypes.get(type) ?? contentTypes.get(type.split('/')[0]);
}
