import { QueryError, wantedTestsOf, type Condition, type Query } from './conditions.js';
import { isField, type Field } from './field-hints.js';
import { readFieldTerm, readPlainTerm, type Typed } from './terms.js';

export { QueryError, type Query };

/** Keeps the reading and the testing of a query within the stack. */
const MAX_DEPTH = 50;
/** A regular expression is made of each phrase, and engines refuse very long ones. */
const MAX_TERM_LENGTH = 2000;

const CLOSERS: Partial<Record<string, string>> = { '(': ')', '{': '}' };
const OPERATOR = /(?:AND|OR|NOT)(?=[\s(){}"]|$)/y;
const FIELD = /(\w+):(?!\/\/)/y;
const MINUS = /-(?=[^\s)}])/y;

const EXAMPLES = { AND: 'invoice AND paid', OR: 'invoice OR receipt' };
const misplaced = (operator: 'AND' | 'OR'): QueryError =>
  new QueryError(
    `${operator} goes between two things to look for, such as ${EXAMPLES[operator]}. To find the word, put it in quotes.`
  );

/** Each method reads one rule. `field` is that of the brackets round it, as in `from:(a OR b)`. */
class QueryReader {
  #at = 0;
  #depth = 0;

  constructor(private readonly text: string) {}

  #peek(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.#at;
    return expression.exec(this.text);
  }

  /** Skips spaces, and gives the next character. */
  #next(): string {
    this.#at += this.#peek(/\s*/y)?.[0].length ?? 0;
    return this.text.charAt(this.#at);
  }

  #isAtEnd(): boolean {
    return ['', ')', '}'].includes(this.#next());
  }

  #takes(operator: 'AND' | 'OR'): boolean {
    this.#next();
    if (this.#peek(OPERATOR)?.[0] !== operator) return false;
    this.#at += operator.length;
    if (this.#isAtEnd()) throw misplaced(operator);
    return true;
  }

  sequence(field: Field | undefined, closer: string): Condition[] {
    const conditions: Condition[] = [];
    while (!this.#isAtEnd()) {
      if (conditions.length > 0) this.#takes('AND');
      conditions.push(this.#alternatives(field));
    }
    if (this.#next() !== closer)
      throw new QueryError(
        closer === ''
          ? 'A bracket is closed that was not opened. To find it as text, put it in quotes.'
          : `A bracket is not closed. Add ${closer} where the group ends.`
      );
    this.#at++;
    return conditions;
  }

  #alternatives(field: Field | undefined): Condition {
    const of: Condition[] = [];
    do {
      this.#next();
      of.push(this.#operand(field));
    } while (this.#takes('OR'));
    return of.length > 1 ? { kind: 'any', of } : of[0];
  }

  #operand(field: Field | undefined): Condition {
    if (++this.#depth > MAX_DEPTH)
      throw new QueryError('The query is nested too deeply. Take out some brackets.');
    const condition = this.#negation(field) ?? this.#fieldOrValue(field);
    this.#depth--;
    return condition;
  }

  #negation(field: Field | undefined): Condition | undefined {
    const operator = (this.#peek(OPERATOR) ?? this.#peek(MINUS))?.[0];
    if (operator === undefined) return undefined;
    if (operator === 'AND' || operator === 'OR') throw misplaced(operator);
    this.#at += operator.length;
    if (this.#isAtEnd())
      throw new QueryError('NOT goes before what to leave out, such as invoice NOT paid.');
    return { kind: 'not', of: [this.#operand(field)] };
  }

  #fieldOrValue(outer: Field | undefined): Condition {
    const name = this.#peek(FIELD)?.[1].toLowerCase();
    if (name === undefined || !isField(name)) return this.#value(outer);
    this.#at += name.length + 1;
    const isNegated = this.#peek(MINUS) ?? this.#peek(/NOT[\s("]/y);
    return isNegated ? this.#operand(name) : this.#value(name);
  }

  /** Braces are Gmail's short form of OR. */
  #value(field: Field | undefined): Condition {
    const closer = CLOSERS[this.text.charAt(this.#at)];
    if (!closer) return field ? readFieldTerm(field, this.#word()) : readPlainTerm(this.#word());
    this.#at++;
    const of = this.sequence(field, closer);
    if (of.length === 0) throw new QueryError('Put something to look for between the brackets.');
    return { kind: closer === ')' ? 'all' : 'any', of };
  }

  /** Brackets that open inside a word, as in a URL or `main()`, are part of it. */
  #word(): Typed {
    const at = this.#at;
    for (let open = 0, piece; (piece = this.#peek(/"[^"]*"|\S/y)?.[0]); this.#at += piece.length) {
      if (CLOSERS[piece]) open++;
      else if ((piece === ')' || piece === '}') && open-- === 0) break;
    }
    if (this.#at - at > MAX_TERM_LENGTH)
      throw new QueryError('That phrase is too long. Search for a part of it.');
    return { text: this.text.slice(at, this.#at), at };
  }
}

/** OR binds the terms on either side of it, as in Gmail: `a b OR c` is a, and b or c. Throws a `QueryError`. */
export function parseQuery(typed: string): Query {
  const text = typed.replace(/[“”„]/g, '"');
  if (text.split('"').length % 2 === 0)
    throw new QueryError('A quote is not closed. Put a phrase between two quotes: "like this".');
  return new QueryReader(text).sequence(undefined, '');
}

/** The query with a `*` before each word that it asks for; undefined if it has no such word. */
export function widened(typed: string): string | undefined {
  const places = wantedTestsOf(parseQuery(typed)).flatMap((test) =>
    test.kind === 'text' ? (test.starAt ?? []) : []
  );
  if (places.length === 0) return undefined;
  return places.reduceRight((text, at) => `${text.slice(0, at)}*${text.slice(at)}`, typed);
}
