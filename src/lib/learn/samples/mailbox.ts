import { formatDate } from '../../index.js';
import { bounce } from './bounce.js';
import { newsletter } from './newsletter.js';
import { phishing } from './phishing.js';
import { encoded } from './wire.js';

const INES = 'Ines Okafor <ines@garden.example>';
const TOMAS = 'Tomas Lind <tomas@example.org>';
const MEI = '=?utf-8?b?55Sw5Lit6Iq96KGj?= <mei@example.net>';
const ZOE = '=?utf-8?q?Zo=C3=AB_Pappas?= <zoe@example.net>';

interface Letter {
  readonly from: string;
  /** The day of May, and the time in UTC. */
  readonly sent: string;
  readonly text: string;
  readonly file?: { readonly type: string; readonly name: string; readonly content: string };
}

const INVITATION = `BEGIN:VCALENDAR
VERSION:2.0
PRODID:-//Millbrook Community Garden//Events//EN
METHOD:REQUEST
BEGIN:VEVENT
UID:open-day-2026@garden.example
DTSTAMP:20260504T161000Z
DTSTART:20260517T100000Z
DTEND:20260517T150000Z
SUMMARY:Open day
LOCATION:Millbrook Community Garden
ORGANIZER:mailto:zoe@example.net
ATTENDEE:mailto:tomas@example.org
END:VEVENT
END:VCALENDAR
`.replaceAll('\n', '\r\n');

const THREADS: readonly { subject: string; label: string; letters: readonly Letter[] }[] = [
  {
    subject: 'Watering rota for June',
    label: 'Garden/Rota',
    letters: [
      {
        from: INES,
        sent: '02T08:12',
        text: 'Hello all,\n\nA first go at the rota is attached.\nFrom June on, the beds need water every evening.\n\nInes',
        file: {
          type: 'text/csv',
          name: 'rota.csv',
          content: 'day,name\nMonday,Mei\nTuesday,Tomas\nThursday,Zoe\nWeekend,Ines\n'
        }
      },
      {
        from: TOMAS,
        sent: '02T09:40',
        text: 'I work late on Tuesdays. Would anyone swap?\n\nTomas'
      },
      {
        from: MEI,
        sent: '02T12:05',
        text: '> I work late on Tuesdays. Would anyone swap?\n\nTake my Monday. よろしくお願いします!\n\nMei'
      },
      { from: INES, sent: '03T07:55', text: 'Done. The new rota is on the shed door.\n\nInes' }
    ]
  },
  {
    subject: '=?utf-8?q?Caf=C3=A9?= at the open day',
    label: 'Garden/Events,Starred',
    letters: [
      {
        from: ZOE,
        sent: '04T16:10',
        text: 'Καλημέρα!\n\nI am making spinach pie and rhubarb cake. Who can lend a kettle?\n\nZoë',
        file: { type: 'text/calendar; method=REQUEST', name: 'open-day.ics', content: INVITATION }
      },
      { from: TOMAS, sent: '04T18:31', text: 'I have a kettle and two folding tables.\n\nTomas' }
    ]
  }
];

function bodyOf({ text, file }: Letter): string {
  const words = `Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: 8bit\n\n${text}\n`;
  if (!file) return words;
  return `Content-Type: multipart/mixed; boundary="part"
Content-Transfer-Encoding: 8bit

--part
${words}
--part
Content-Type: ${file.type}
Content-Disposition: attachment; filename="${file.name}"
${encoded('base64', file.content)}
--part--
`;
}

const dateOf = (sent: string): Date => new Date(`2026-05-${sent}:00Z`);

/** As Gmail exports it: the thread and the labels are headers above the message's own. */
function entryOf(sent: string, thread: number, labels: string, message: string): string {
  const [weekday, day, month, year, time] = dateOf(sent).toUTCString().split(/,? /);
  return `From export@example.org ${weekday} ${month} ${day} ${time} +0000 ${year}
X-GM-THRID: 186400000000000000${thread}
X-Gmail-Labels: ${labels}
${message.replaceAll('\r\n', '\n').replace(/^From /gm, '>From ')}
`;
}

export function mailbox(): string {
  const conversations = THREADS.flatMap(({ subject, label, letters }, thread) => {
    const ids = letters.map(({ sent }) => `<${sent.replace(':', '')}@garden.example>`);
    return letters.map((letter, index) => {
      const { from, sent } = letter;
      const ancestry = `In-Reply-To: ${ids[index - 1]}\nReferences: ${ids.slice(0, index).join('\n ')}\n`;
      const message = `From: ${from}
To: Plot holders <plots@garden.example>
Subject: ${index > 0 ? 'Re: ' : ''}${subject}
Date: ${formatDate(dateOf(sent))}
Message-ID: ${ids[index]}
${index > 0 ? ancestry : ''}MIME-Version: 1.0
${bodyOf(letter)}`;
      return entryOf(sent, thread, `${from === TOMAS ? 'Sent' : 'Inbox'},${label}`, message);
    });
  });
  return [
    entryOf('01T07:00', 7, 'Inbox,Newsletters', newsletter()),
    ...conversations,
    entryOf('05T13:41', 8, 'Inbox,Unread', bounce()),
    entryOf('07T03:26', 9, 'Spam,Unread', phishing())
  ].join('');
}
