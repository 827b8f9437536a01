/** Something to hide. A name is replaced only as a whole word, so that "Al" leaves "Also" alone. */
export interface Target {
  readonly kind: 'name' | 'address' | 'text';
  readonly text: string;
  readonly standIn: string;
  /** For a name that is also an ordinary word. */
  readonly needsCapital?: boolean;
}

/** Someone in the headers of many messages. */
export interface Person {
  /** In each of their stand-ins. */
  readonly number: number;
  readonly names: readonly string[];
  readonly addresses: readonly string[];
  readonly messageCount: number;
}

/** The people in some messages, and how the words of their names are used in the text. All words are in lower case. */
export interface People {
  /** The most frequent first. */
  readonly people: readonly Person[];
  /** Also written in lower case, as "mark" is. They are replaced only where they have a capital. */
  readonly ordinaryWords: readonly string[];
  /** In lower case in many of the messages, as "the" is. They are replaced only inside a whole name. */
  readonly commonWords: readonly string[];
  /** The lowest number that no stand-in has. */
  readonly nextNumber: number;
}

/** Not the pieces of a name such as "example.com", whose "com" is in every link. */
const WORD_OF_NAME = /(?<![\p{L}\p{M}.])[\p{L}\p{M}]{3,}(?!\.?[\p{L}\p{M}])/gu;

export const STAND_IN_DOMAIN = '@redacted.invalid';
export const wordsOfName = (name: string): string[] => name.match(WORD_OF_NAME) ?? [];
export const nameStandIn = (number: number): string => `Person${number}`;
export const addressStandIn = (number: number): string => `person${number}${STAND_IN_DOMAIN}`;

/** For the texts that the user typed, one on each line. */
export function typedTargetsOf(lines: string, firstNumber: number): Target[] {
  return lines
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .map((text, index) => {
      const standIn = `hidden${index + firstNumber}`;
      return /^\S+@\S+$/.test(text)
        ? { kind: 'address', text, standIn: standIn + STAND_IN_DOMAIN }
        : { kind: 'text', text, standIn };
    });
}

/** A name or a word of one that several people share gets no number, so that nobody is taken for another. */
export function targetsFor({ people, ordinaryWords, commonWords }: People): Target[] {
  const ordinary = new Set(ordinaryWords);
  const common = new Set(commonWords);
  const targets = new Map<string, Target>();
  for (const { number, names, addresses } of people) {
    for (const text of addresses)
      targets.set(text, { kind: 'address', text, standIn: addressStandIn(number) });
    const words = names.flatMap(wordsOfName).filter((word) => !common.has(word.toLowerCase()));
    for (const text of [...names, ...words]) {
      const key = text.toLowerCase();
      const own = nameStandIn(number);
      const standIn = (targets.get(key)?.standIn ?? own) === own ? own : 'Person';
      targets.set(key, { kind: 'name', text, standIn, needsCapital: ordinary.has(key) });
    }
  }
  return [...targets.values()];
}
