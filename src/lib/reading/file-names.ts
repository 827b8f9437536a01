const LONGEST_NAME_BYTES = 180;
const LONGEST_EXTENSION = 16;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;

/** Controls, and the invisible characters that can make "fdp.exe" read as "exe.pdf". Joiners stay, for emoji and Persian. */
const INVISIBLE = /(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

function splitExtension(name: string): [stem: string, extension: string] {
  const dot = name.lastIndexOf('.');
  return dot > 0 && name.length - dot <= LONGEST_EXTENSION
    ? [name.slice(0, dot), name.slice(dot)]
    : [name, ''];
}

function shortened(text: string): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(LONGEST_NAME_BYTES));
  return text.slice(0, read);
}

const trimmed = (name: string): string =>
  name.replace(/^[\s.]+/, '').replace(/(?<![\s.])[\s.]+$/, '');

const lastSegment = (path: string): string => path.split(/[/\\]/).at(-1) ?? '';

/** Some mailers give a file's whole path. Any other slash is part of the name, as in a date or an invoice number. */
function withoutFolders(name: string): string {
  const visible = name.replace(INVISIBLE, '');
  return /^\s*(?:[a-z]:|\.{1,2}|~|file:)?[/\\]/i.test(visible) ? lastSegment(visible) : visible;
}

/** A name that is safe on every system: no path, no hidden characters, no device name. */
export function safeFileName(name: string | undefined, fallback: string): string {
  const [stem, extension] = splitExtension(
    trimmed(withoutFolders(name ?? '').replace(/[/\\<>:"|?*]/g, '_'))
  );
  if (stem === '') return fallback;
  const safe = shortened(stem) + extension;
  return WINDOWS_DEVICE.test(safe) ? `_${safe}` : safe;
}

/** A subject is not a path, so all of it is kept. */
export function nameFromSubject(subject: string, extension: string): string {
  const longest = 80;
  const words = Array.from(subject.replace(/[\s/\\<>:"|?*]+/g, ' '))
    .slice(0, longest)
    .join('');
  return safeFileName(
    `${trimmed(words.replace(INVISIBLE, '')) || 'message'}${extension}`,
    `message${extension}`
  );
}

/** As it was written, with the signs that a file system forbids, but with nothing hidden. */
export function shownFileName(name: string | undefined): string | undefined {
  const [stem, extension] = splitExtension(trimmed(withoutFolders(name ?? '')));
  return stem === '' ? undefined : shortened(stem) + extension;
}

export function withExtension(name: string, extension: string): string {
  return (
    safeFileName(lastSegment(name), 'mail').replace(
      /(?:\.(?:eml|emlx|msg|mht|mhtml|mbox|mbx|txt|dat|gz|zip))+$/i,
      ''
    ) + extension
  );
}

const keyOf = (name: string): string => name.normalize('NFC').toLowerCase();

/** Hands out names that differ even on a file system that ignores case. */
export class DistinctNames {
  readonly #nextNumbers = new Map<string, number>();

  reserve(name: string): void {
    this.#nextNumbers.set(keyOf(name), 2);
  }

  take(wanted: string): string {
    const [stem, extension] = splitExtension(wanted);
    let name = wanted;
    let number = this.#nextNumbers.get(keyOf(wanted)) ?? 2;
    while (this.#nextNumbers.has(keyOf(name))) name = `${stem} (${number++})${extension}`;
    this.#nextNumbers.set(keyOf(name), 2).set(keyOf(wanted), number);
    return name;
  }
}
