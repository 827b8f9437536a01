import type { Span } from '../../index.js';
import type { Reader } from '../state/reader.svelte.js';

export const MODES = ['Text', 'Structure', 'Decoding'] as const;
type Mode = (typeof MODES)[number];

/** The chosen view of a reader's source. It holds until bytes are pointed at from somewhere else. */
class SourceMode {
  current: Mode = $state('Text');
  /** A copy that only this class hands to the reader, so any other span is a jump, even to the same bytes. */
  #ownSpan: Span | undefined;

  constructor(private readonly reader: Reader) {}

  choose(mode: Mode): void {
    this.current = mode;
    if (mode !== 'Text') this.pointAt(this.reader.span);
  }

  /** Chooses bytes without leaving the view. */
  pointAt(span: Span | undefined): void {
    this.#ownSpan = span && { ...span };
    this.reader.span = this.#ownSpan;
  }

  /** Run it in an effect. */
  followJump(): void {
    const { span } = this.reader;
    if (span && span !== this.#ownSpan) this.current = 'Text';
  }
}

const modes = new WeakMap<Reader, SourceMode>();

/** It outlives the tab, which is made afresh for each message and each layout. */
export function sourceModeOf(reader: Reader): SourceMode {
  const mode = modes.get(reader) ?? new SourceMode(reader);
  modes.set(reader, mode);
  return mode;
}
