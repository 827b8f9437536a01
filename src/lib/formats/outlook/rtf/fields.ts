import { escapeHtml } from '../../basics/markup.js';
import { symbolTableOf, withSymbols } from '../../../html/symbol-tables.js';

/** No browser follows a longer address, and no other instruction that is read comes near it. */
const LONGEST_INSTRUCTION = 8192;

/** The words of a field's instruction, in which a backslash is doubled and starts a switch. */
function wordsOf(instruction: string): string[] {
  return Array.from(instruction.matchAll(/"([^"]*)"?|\S+/g), (found) => found.at(1) ?? found[0]);
}

function switchValue(words: readonly string[], name: string): string | undefined {
  return words.includes(name) ? words.at(words.indexOf(name) + 1) : undefined;
}

/** The address of a HYPERLINK field, unless following it could run a script or open a file. */
function linkOf(instruction: string): string | undefined {
  const words = wordsOf(instruction);
  if (words.at(0)?.toUpperCase() !== 'HYPERLINK') return undefined;
  const written = words.find(
    (word, index) => index > 0 && !word.startsWith('\\') && !/^\\[lot]$/.test(words[index - 1])
  );
  const address = written?.trim().replace(/^(?=www\.)/i, 'http://') ?? '';
  const anchor = switchValue(words, '\\l');
  if (!/^(?:(?:https?|ftp):\/\/|mailto:|tel:)/i.test(address)) return undefined;
  return anchor ? `${address}#${anchor}` : address;
}

/** The sign of a SYMBOL field, which is how Word writes a smiley or an arrow. */
function symbolOf(instruction: string): string | undefined {
  const words = wordsOf(instruction);
  const code = Number(words.at(1));
  if (words.at(0)?.toUpperCase() !== 'SYMBOL' || !(code >= 0x20 && code <= 0xffff))
    return undefined;
  const table = symbolTableOf(switchValue(words, '\\f') ?? '');
  const character = String.fromCharCode(code);
  return table ? withSymbols(character, table) : character;
}

interface Meaning {
  address: string | undefined;
  tag: string;
  symbol: string | undefined;
}

const bareAddress = (text: string): string => text.trim().replace(/^\w+:(?:\/\/)?|\/$/g, '');

/** A \field group: an instruction, and the text that Word last made of it. */
export class Field {
  #instruction = '';
  #result = '';
  #meaning: Meaning | undefined;

  addToInstruction(text: string): void {
    if (this.#instruction.length <= LONGEST_INSTRUCTION) this.#instruction += text;
  }

  addToResult(text: string): void {
    if (this.#result.length <= LONGEST_INSTRUCTION) this.#result += text;
  }

  #read(): Meaning {
    if (this.#meaning) return this.#meaning;
    const instruction = this.#instruction.length > LONGEST_INSTRUCTION ? '' : this.#instruction;
    const address = linkOf(instruction);
    const tag = address ? `<a href="${escapeHtml(address)}">` : '';
    return (this.#meaning = { address, tag, symbol: symbolOf(instruction) });
  }

  /** The opening tag of its link; empty for any other field. */
  get tag(): string {
    return this.#read().tag;
  }

  get symbol(): string | undefined {
    return this.#read().symbol;
  }

  /** The address of a link whose words say something else, which plain text must add. */
  get hiddenAddress(): string | undefined {
    const { address } = this.#read();
    const words = bareAddress(this.#result);
    return address && words && words !== bareAddress(address) ? address : undefined;
  }
}
