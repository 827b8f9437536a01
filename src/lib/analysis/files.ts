import { hasAt } from '../mime/basics/bytes.js';
import { cite } from '../mime/basics/defects.js';
import type { Attachment } from '../reading/attachment.js';
import { sha256Of } from '../crypto/basics/sha256.js';
import {
  note,
  warning,
  type FindingCollector,
  type ByteLocation,
  type Remark
} from './findings.js';
import { fileKinds, kindOfContent, type FileKind } from './file-kinds.js';

/** An attachment or an inline file, with what its bytes show. */
export interface InspectedFile {
  readonly filename: string | undefined;
  readonly declaredType: string;
  /** By its first bytes; undefined where they show no known kind. */
  readonly realType: string | undefined;
  readonly size: number;
  /** Of the decoded bytes, in lower-case hexadecimal. */
  readonly sha256: string | undefined;
  /** The codes of the warnings about it. */
  readonly warnings: readonly string[];
  readonly at: ByteLocation;
}

const RUNS =
  /^(?:exe|scr|pif|com|bat|cmd|msi|msix|dll|cpl|xll|hta|jse?|vb[se]|ws[fh]|ps1|lnk|url|reg|jar|chm|apk)$/;
const CARRIES_CODE = /^(?:[sx]?html?|svg|iso|img|vhdx?|one|docm|xlsm|xlam|pptm)$/;
const LOOKS_HARMLESS = /^(?:pdf|docx?|xlsx?|pptx?|rtf|txt|csv|jpe?g|png|gif|mp[34]|wav|zip)$/;
const LONGEST_NAME = 1000;

/** The last comes first. Windows drops dots and blanks from the end of a name. */
function extensionsOf(filename: string): string[] {
  return filename
    .slice(-LONGEST_NAME)
    .toLowerCase()
    .replace(/[\s\p{Cf}_]/gu, '')
    .split('.')
    .slice(1)
    .filter((piece) => piece !== '')
    .reverse();
}

function* remarksOnName(
  { filename = '', part, isDerived, contentType }: Attachment,
  subject: string
): Generator<Remark, void> {
  const [last = '', before = ''] = extensionsOf(filename);
  const isOverridden = /[\u202d\u202e]/.test(filename);
  // Right-to-left names use the milder controls honestly, so those count only before a program's ending.
  if (isOverridden || (/[\u200f\u202b\u2067]/.test(filename) && RUNS.test(last)))
    yield warning(
      'direction-trick',
      `${subject} has a character that reverses part of its name. It really ends in “.${last}”.`
    );
  // An attached message is often named after its subject, which may end in a domain.
  if (contentType.startsWith('message/') && last === 'com') return;
  if (LOOKS_HARMLESS.test(before) && (RUNS.test(last) || CARRIES_CODE.test(last)))
    yield warning(
      'double-extension',
      `${subject} has two extensions. The one that counts is “.${last}”, not “.${before}”${RUNS.test(last) ? ', so it runs as a program when it is opened' : ''}.`
    );
  else if (RUNS.test(last))
    yield warning('program', `${subject} is of a kind that runs when it is opened.`);
  else if (CARRIES_CODE.test(last))
    yield note(
      'active-content',
      `${subject} is of a kind that can hold scripts, macros or programs.`
    );

  const other = isDerived ? undefined : part.getParam('name');
  const otherLast = extensionsOf(other ?? '').at(0);
  if (other && otherLast && otherLast !== last)
    yield (RUNS.test(otherLast) ? warning : note)(
      'two-names',
      `${subject} is also named ${cite(other)}; mail programs differ in which name they use.`
    );
}

function remarkOnContent(
  { filename = '', contentType }: Attachment,
  real: FileKind | undefined,
  subject: string
): Remark | undefined {
  const extension = extensionsOf(filename).at(0) ?? '';
  const byType = fileKinds().find(({ types }) => types.test(contentType));
  const byName = fileKinds().find(({ extensions }) => extensions.test(extension));
  const isProgram = real !== undefined && /program|shortcut/.test(real.name);
  const broken = [byType, byName].find((promised) => promised && promised !== real);
  if (!broken)
    return isProgram && !RUNS.test(extension)
      ? warning('program', `${subject} is ${real.name}.`)
      : undefined;
  const claim = `${subject} is ${broken === byType ? `declared as ${contentType}` : `named like ${broken.name}`}`;
  if (!real)
    // Markup may start with anything.
    return /html|svg/.test(broken.type)
      ? undefined
      : note('type-differs', `${claim}, but does not start like one.`);
  const isHarmless = [real, broken].every(({ type }) => /^image\/(?!svg)/.test(type));
  return (isHarmless ? note : warning)(
    'type-differs',
    `${claim}, but its bytes are those of ${real.name}.`
  );
}

async function inspectFile(
  collector: FindingCollector,
  attachment: Attachment,
  skipsHash: boolean
): Promise<InspectedFile> {
  const { filename, contentType, part } = attachment;
  const content = attachment.bytes();
  const real = kindOfContent(content);
  const at = collector.locate(part);
  const subject = filename
    ? `The file ${cite(filename)}`
    : `A file without a name in part ${at.part + 1}`;
  const isLocked = hasAt(content, 0, 'PK\x03\x04') && (content[6] & 1) === 1;
  const remarks = [
    ...remarksOnName(attachment, subject),
    content.length > 0 ? remarkOnContent(attachment, real, subject) : undefined,
    attachment.message &&
      note(
        'attached-message',
        `${filename ? subject : `Part ${at.part + 1}`} is an attached message. Its senders, links and files need an inspection of their own.`
      ),
    isLocked
      ? note('locked-archive', `${subject} has a password, so mail filters could not look inside.`)
      : undefined
  ].filter((remark) => remark !== undefined);
  for (const remark of remarks) collector.add('attachments', at, remark);
  return {
    filename,
    declaredType: contentType,
    realType: real?.type,
    size: content.length,
    sha256: skipsHash ? undefined : await sha256Of(content),
    warnings: remarks.filter(({ level }) => level === 'warning').map(({ code }) => code),
    at
  };
}

/** One at a time, so that only one is held decoded. */
export async function inspectFiles(
  collector: FindingCollector,
  attachments: readonly Attachment[],
  skipsHashes: boolean
): Promise<InspectedFile[]> {
  const files: InspectedFile[] = [];
  for (const attachment of attachments)
    files.push(await inspectFile(collector, attachment, skipsHashes));
  return files;
}
