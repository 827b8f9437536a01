<!-- A plain text field with invisible letters, lying exactly over a coloured copy of its text. -->
<script lang="ts">
  import type { OutlinePiece } from '../../analysis/outline.js';
  import { recolour } from './colours.js';

  interface Props {
    text: string;
    pieces: readonly OutlinePiece[];
    isMarked: (part: number) => boolean;
  }
  let { text = $bindable(), pieces, isMarked }: Props = $props();

  /** All of it is read and drawn again at each keystroke. */
  const LONGEST_TEXT = 200_000;
</script>

<div class="scroller">
  <div class="layers">
    <!-- prettier-ignore -->
    <pre aria-hidden="true">{#each recolour(pieces, text) as piece, index (index)}<span class="syntax-{piece.kind}" class:marked={isMarked(piece.part)}>{piece.text}</span>{/each}<br /></pre>
    <textarea
      aria-label="Message source"
      spellcheck="false"
      autocomplete="off"
      autocapitalize="off"
      maxlength={LONGEST_TEXT}
      bind:value={text}></textarea>
  </div>
</div>

<style>
  .scroller {
    flex: 3 1 0;
    min-height: 0;
    overflow: auto;
    scroll-padding: 16px;
  }
  .scroller:focus-within {
    outline: var(--focus-ring);
    outline-offset: -2px;
  }
  /* Lines do not wrap: where a line ends is what the lessons are about. */
  .layers {
    position: relative;
    width: max-content;
    min-width: 100%;
    min-height: 100%;
  }
  pre,
  textarea {
    padding: 10px 16px 24px;
    font: var(--text-small) / 19px var(--font-mono);
    font-variant-ligatures: none;
    white-space: pre;
    tab-size: 4;
  }
  span {
    font-style: normal;
  }
  .marked {
    padding: 2.5px 0;
    background: var(--accent-soft);
  }
  textarea {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    padding-right: 0;
    overflow: hidden;
    border: 0;
    outline: 0;
    background: none;
    color: transparent;
    caret-color: var(--ink);
    resize: none;
  }
  textarea::selection {
    background: color-mix(in srgb, var(--accent) 30%, transparent);
    color: transparent;
  }
  @media (forced-colors: active) {
    pre {
      visibility: hidden;
    }
  }
</style>
