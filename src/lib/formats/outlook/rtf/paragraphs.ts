import { lengthOf, sizeOf, styleOf, within, type Colours } from './styles.js';

/** Lengths are in twips. */
export interface ParagraphFormat {
  readonly alignment?: 'center' | 'right' | 'justify' | undefined;
  readonly isRightToLeft?: boolean;
  readonly indent?: number;
  readonly endIndent?: number;
  readonly firstLineIndent?: number;
  readonly spaceBefore?: number;
  readonly spaceAfter?: number;
  readonly background?: string | undefined;
  readonly hasRuleAbove?: boolean;
  readonly hasRuleBelow?: boolean;
  readonly isListed?: boolean;
  readonly isInTable?: boolean;
  /** How many tables it is in, where the document says so. */
  readonly tableDepth?: number;
}

export function depthOf({ isInTable, tableDepth = 0 }: ParagraphFormat): number {
  return Math.max(tableDepth, isInTable ? 1 : 0);
}

/** Each level copies the HTML of those inside it. */
const DEEPEST_TABLE = 16;

/** What a control word changes in the format of a paragraph, if anything. */
export function paragraphChange(
  word: string,
  number: number | undefined,
  colours: Colours
): ParagraphFormat | undefined {
  switch (word) {
    case 'ql':
      return { alignment: undefined };
    case 'qc':
      return { alignment: 'center' };
    case 'qr':
      return { alignment: 'right' };
    case 'qj':
      return { alignment: 'justify' };
    case 'rtlpar':
    case 'ltrpar':
      return { isRightToLeft: word === 'rtlpar' };
    case 'li':
      return { indent: number ?? 0 };
    case 'ri':
      return { endIndent: number ?? 0 };
    case 'fi':
      return { firstLineIndent: number ?? 0 };
    case 'sb':
      return { spaceBefore: number ?? 0 };
    case 'sa':
      return { spaceAfter: number ?? 0 };
    case 'cbpat':
      return { background: colours.background(number) };
    case 'brdrt':
      return { hasRuleAbove: true };
    case 'brdrb':
      return { hasRuleBelow: true };
    case 'brdrnone':
    case 'brdrnil':
      return { hasRuleAbove: false, hasRuleBelow: false };
    case 'ls':
      return { isListed: number !== 0 };
    case 'intbl':
      return { isInTable: true };
    case 'itap':
      return { tableDepth: within(number ?? 1, 0, DEEPEST_TABLE) };
    default:
      return undefined;
  }
}

/** The attributes of a paragraph. An item of a list has its marker in the margin, in place of a hanging indent. */
export function attributesOf(format: ParagraphFormat, halfPoints: number, marker?: string): string {
  const roomForMarker = 360;
  const isItem = marker !== undefined;
  const indent = Math.max(format.indent ?? 0, isItem ? roomForMarker : 0);
  const style = styleOf({
    'font-size': sizeOf(halfPoints),
    'text-align': format.alignment,
    'margin-inline-start': lengthOf(indent),
    'margin-inline-end': lengthOf(Math.max(format.endIndent ?? 0, 0)),
    'margin-top': lengthOf(Math.max(format.spaceBefore ?? 0, 0)),
    'margin-bottom': lengthOf(Math.max(format.spaceAfter ?? 0, 0)),
    'text-indent': !isItem && lengthOf(Math.max(format.firstLineIndent ?? 0, -indent)),
    'background-color': format.background,
    'border-top': format.hasRuleAbove && '1px solid',
    'border-bottom': format.hasRuleBelow && '1px solid',
    'list-style-type': marker
  });
  return format.isRightToLeft ? ` dir="rtl"${style}` : style;
}
