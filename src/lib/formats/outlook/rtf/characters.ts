import { sizeOf, styleOf, within, type Colours } from './styles.js';

export const DEFAULT_HALF_POINTS = 24;

export interface CharacterFormat {
  readonly isBold?: boolean;
  readonly isItalic?: boolean;
  readonly isUnderlined?: boolean;
  readonly isStruck?: boolean;
  readonly isCapitals?: boolean;
  readonly isSmallCapitals?: boolean;
  readonly isHidden?: boolean;
  readonly isDeleted?: boolean;
  readonly script?: 'sup' | 'sub' | undefined;
  readonly halfPoints?: number;
  readonly colour?: string | undefined;
  readonly background?: string | undefined;
}

export function isVisible({ isHidden, isDeleted }: CharacterFormat): boolean {
  return !isHidden && !isDeleted;
}

const UNDERLINE = /^ul(?:d|db|w|th|(?:th)?l?dashd{0,2}|thd|h?wave|uldbwave)?$/;

/** What a control word changes in the format of characters, if anything. */
export function characterChange(
  word: string,
  number: number | undefined,
  colours: Colours
): CharacterFormat | undefined {
  const isOn = number !== 0;
  switch (word) {
    case 'b':
      return { isBold: isOn };
    case 'i':
      return { isItalic: isOn };
    case 'ulnone':
      return { isUnderlined: false };
    case 'strike':
    case 'striked':
      return { isStruck: isOn };
    case 'caps':
      return { isCapitals: isOn };
    case 'scaps':
      return { isSmallCapitals: isOn };
    case 'v':
      return { isHidden: isOn };
    case 'deleted':
      return { isDeleted: isOn };
    case 'super':
    case 'up':
      return { script: isOn ? 'sup' : undefined };
    case 'sub':
    case 'dn':
      return { script: isOn ? 'sub' : undefined };
    case 'nosupersub':
      return { script: undefined };
    case 'fs':
      return { halfPoints: within(number || DEFAULT_HALF_POINTS, 2, 400) };
    case 'cf':
      return { colour: colours.foreground(number) };
    case 'cb':
    case 'chcbpat':
    case 'highlight':
      return { background: colours.background(number) };
    default:
      return UNDERLINE.test(word) ? { isUnderlined: isOn } : undefined;
  }
}

/** The opening tags for text in this format, from the outside in. */
export function tagsOf(format: CharacterFormat, family: string | undefined): string[] {
  const style = styleOf({
    'font-family': family,
    'font-size': sizeOf(format.halfPoints ?? DEFAULT_HALF_POINTS),
    color: format.colour,
    'background-color': format.background,
    'text-transform': format.isCapitals && 'uppercase',
    'font-variant': format.isSmallCapitals && 'small-caps'
  });
  return [
    `<span${style}>`,
    format.isBold && '<b>',
    format.isItalic && '<i>',
    format.isUnderlined && '<u>',
    format.isStruck && '<s>',
    format.script && `<${format.script}>`
  ].filter((tag) => typeof tag === 'string');
}
