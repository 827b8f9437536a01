import { utf7ToUtf16 } from '../../mime/codecs/charsets/seven-bit.js';
import { utf8Bytes } from '../../mime/basics/bytes.js';
import type { Columns } from './columns.js';
import { isSentLabel } from './sent-label.js';
import type { MailSource } from './source.js';

/** The folder of the message files that were opened by themselves. */
export const SINGLE_FILES = 'Single files';

/** Where a message is kept. An `Entry` is one. */
export interface Filed {
  readonly source: Pick<MailSource, 'name' | 'isSingleMessage'>;
  readonly folder: string;
}

const FILE_EXTENSION = /(?<=.)\.(?:(?:mbox|mbx)(?:\.gz)?|pst|ost|olm|zip|tar|tgz|tar\.gz|gz)$/i;
/** Thunderbird keeps subfolders in a .sbd, and Apple Mail makes a directory of each mailbox. */
const DIRECTORY_EXTENSION = /(?<=.)\.(?:sbd|mbox|imapmbox)$/i;
/** Inside a mailbox, Apple Mail spreads the messages over directories that mean nothing. */
const APPLE_STORAGE =
  /(?<=\.(?:imap)?mbox)\/(?:mbox|(?:[\dA-F-]{36}\/)?Data(?:\/\d+)*(?:\/Messages)?)$/i;

/** RFC 3501 §5.1.3, in which IMAP servers write the names of their directories. */
function decodeImapName(name: string): string {
  return name.replace(/&([A-Za-z\d+,]{3,})?-/g, (_, encoded: string | undefined) =>
    encoded === undefined
      ? '&'
      : new TextDecoder('utf-16be').decode(
          utf7ToUtf16(utf8Bytes(`+${encoded.replaceAll(',', '/')}-`))
        )
  );
}

/** Maildir++ writes `Garden/Beds` as `.Garden.Beds`, inside the directory that is the inbox. */
function maildirNames(directory: string): string[] {
  if (/^\.?maildir$/i.test(directory)) return [directory, 'Inbox'];
  const names = directory.startsWith('.') ? directory.split('.') : [directory];
  return names.map(decodeImapName);
}

/**
 * From the opened file or folder down to the message's own folder, as the mail program named them. A file that
 * was opened by itself keeps its extension. It is empty for a message file that was opened by itself.
 */
export function filePathOf({ source, folder }: Filed): string[] {
  if (source.isSingleMessage && folder === SINGLE_FILES && !source.name.includes('/')) return [];
  // What follows the name of a store are its own folders, which are named properly already.
  const isInStore = folder.startsWith(`${source.name}/`);
  const onDisk = isInStore ? source.name : folder;
  const stored = onDisk.replace(APPLE_STORAGE, '');
  const endsInFile = !source.isSingleMessage && stored === onDisk;
  const isMaildir = source.isSingleMessage && /\/(?:cur|new)\/[^/]*$/.test(source.name);
  const names = stored.split('/').flatMap((name, depth, all) => {
    const isLast = depth === all.length - 1;
    if (isLast && isMaildir) return maildirNames(name);
    if (isLast && endsInFile) return depth === 0 ? name : name.replace(FILE_EXTENSION, '');
    return name.replace(DIRECTORY_EXTENSION, '');
  });
  return [...names, ...(isInStore ? folder.slice(onDisk.length).split('/') : [])].filter(Boolean);
}

/** Gmail nests labels by slashes. */
export function labelPathOf(label: string): string[] {
  const names = label.split('/').filter(Boolean);
  return names.length > 0 ? names : [label];
}

/** Labels that tell a message's state, and not where it is filed, in Takeout's most common languages. */
const STATE_LABEL =
  /^(?:Opened|Unread|Important[e]?|Starred|Geöffnet|Ungelesen|Wichtig|Markiert|Ouverts?|Non lus?|Abiertos?|No leídos?|Destacados?|Apert[io]|Da leggere|Geopend|Ongelezen|Belangrijk|Otwarte|Åpnet|IMAP_.*|(?:Category|Kategorie|Catégorie|Categor[ií]a|Categorie)\b.*)$/i;
const INBOX_LABEL =
  /^(?:Inbox|Archived|Posteingang|Archiviert|Boîte de réception|Archivés?|Recibidos|Archivados?|Posta in arrivo)$/i;

const isInboxLabel = (label: string): boolean => INBOX_LABEL.test(label);

/** Those that tell where a message is filed. */
export const placeLabelsAmong = (labels: readonly string[]): string[] =>
  labels.filter((label) => !STATE_LABEL.test(label));

/** The one label to file a message under: the user's own before Gmail's, and never one such as Unread. */
function mainLabelOf(labels: readonly string[]): string | undefined {
  const places = placeLabelsAmong(labels);
  return places.find((label) => !isInboxLabel(label) && !isSentLabel(label)) ?? places.at(0);
}

/** As `filePathOf`, with no extension on the file that was opened. */
export function plainFilePathOf(message: Filed): string[] {
  return filePathOf(message).map((name, depth) =>
    depth === 0 ? name.replace(FILE_EXTENSION, '') : name
  );
}

/**
 * The one folder that a message belongs in, by proper names: its file without the extension, the folders inside
 * that, and its main Gmail label. The names come from the mail, so make each safe before it names a file.
 */
export function folderPathOf(
  message: Filed & { readonly columns: Pick<Columns, 'labels'> }
): string[] {
  const label = mainLabelOf(message.columns.labels);
  return [...plainFilePathOf(message), ...(label === undefined ? [] : labelPathOf(label))];
}
