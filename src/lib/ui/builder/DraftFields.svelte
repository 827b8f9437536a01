<script lang="ts">
  import { FIELD_LABELS, type FieldName } from '../../editing/builder/form.js';
  import { draft } from './draft.svelte.js';
  import FurtherHeaders from './FurtherHeaders.svelte';
  import type { LivePreview } from './live-preview.svelte.js';

  let { preview }: { preview: LivePreview } = $props();

  const { bcc, replyTo, date, headers } = draft.form;
  let showsMore = $state(bcc + replyTo + date !== '' || headers.length > 0);
</script>

{#snippet field(name: FieldName, placeholder?: string)}
  <label>
    <span class="muted">{FIELD_LABELS[name]}</span>
    <input
      {placeholder}
      dir={name === 'subject' ? 'auto' : undefined}
      spellcheck="false"
      autocomplete="off"
      autocapitalize={name === 'subject' ? undefined : 'off'}
      aria-invalid={preview.hasProblem(name)}
      aria-describedby={preview.hasProblem(name) ? `draft-problem-${name}` : undefined}
      bind:value={() => draft.form[name], (value: string) => draft.update({ [name]: value })}
    />
  </label>
{/snippet}

<div class="fields">
  {@render field('from', 'Name <name@example.org>')}
  {@render field('to', 'Addresses, with commas between them')}
  {@render field('cc')}
  {@render field('subject')}
  <details bind:open={showsMore}>
    <summary>Bcc, Reply-To, Date and further headers</summary>
    {#if showsMore}
      <div class="fields">
        {@render field('bcc')}
        {@render field('replyTo')}
        {@render field('date', 'Filled in, in UTC. Or type one: 5 Jan 2026 10:00 +0100')}
        <FurtherHeaders />
      </div>
    {/if}
  </details>
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  label {
    display: grid;
    grid-template-columns: 4rem minmax(0, 1fr);
    align-items: center;
  }
  span {
    font-size: var(--text-small);
    font-weight: 500;
  }
  label input[aria-invalid='true']:not(:focus) {
    border-color: var(--warning);
    background: var(--warning-soft);
  }
  summary {
    width: fit-content;
    padding: 3px 0;
    color: var(--accent);
  }
  details > .fields {
    margin-top: 6px;
  }
</style>
