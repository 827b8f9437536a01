import { filePathOf } from '../sources/folder-path.js';
import { isSentLabel } from '../sources/sent-label.js';
import type { Catalog } from '../store/catalog.js';
import type { Entry } from '../store/entry.js';

interface Writer {
  count: number;
  readonly firstRecipient: string;
  hasOtherRecipients: boolean;
  isUnderSentName: boolean;
}

/** Of the messages in one folder that show no sign of having arrived from outside. */
interface Tally {
  count: number;
  readonly hasSentName: boolean;
  readonly writers: Map<string, Writer>;
}

const OWNERS_SHARE = 2 / 3;

const writerOf = ({ columns }: Entry): string =>
  columns.senderAddress.toLowerCase() || columns.sender;

/**
 * Tells sent mail by its sender, since its folder or label has another name in each language. A folder's owner
 * wrote most of what did not arrive in it, to several people; or wrote something under a name that is known.
 */
export class Owners {
  readonly #byFolder = new Map<string, Tally>();
  #countedUpTo = 0;

  constructor(private readonly catalog: Catalog) {}

  #add(entry: Entry, recipient: string): void {
    const tally = this.#byFolder.get(entry.folder) ?? {
      count: 0,
      hasSentName: isSentLabel(
        filePathOf(entry)
          .at(-1)
          ?.replace(/\.mbox$/, '') ?? ''
      ),
      writers: new Map<string, Writer>()
    };
    this.#byFolder.set(entry.folder, tally);
    const writer = tally.writers.get(writerOf(entry)) ?? {
      count: 0,
      firstRecipient: recipient,
      hasOtherRecipients: false,
      isUnderSentName: tally.hasSentName
    };
    tally.writers.set(writerOf(entry), writer);
    tally.count++;
    writer.count++;
    writer.hasOtherRecipients ||= recipient !== writer.firstRecipient;
    writer.isUnderSentName ||= entry.columns.labels.some(isSentLabel);
  }

  /** Whom to show in place of the sender, if the message is sent mail. */
  recipientOf(entry: Entry): string | undefined {
    const { recipient } = entry.columns;
    if (!recipient) return undefined;
    for (const { entries } = this.catalog; this.#countedUpTo < entries.length;) {
      const next = entries[this.#countedUpTo++];
      if (next.columns.recipient) this.#add(next, next.columns.recipient);
    }
    const tally = this.#byFolder.get(entry.folder);
    const writer = tally?.writers.get(writerOf(entry));
    if (!tally || !writer) return undefined;
    const writesMost = writer.hasOtherRecipients && writer.count > tally.count * OWNERS_SHARE;
    return writesMost || writer.isUnderSentName ? recipient : undefined;
  }
}
