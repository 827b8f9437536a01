<script lang="ts">
  import User from '@lucide/svelte/icons/user';
  import type { ContactView } from '../../worker/views/text-form-view.js';
  import { formatCount, revealControls } from '../common/format.js';
  import Paged from '../common/Paged.svelte';
  import Thumbnail from './Thumbnail.svelte';

  let { cards, count }: { cards: readonly ContactView[]; count: number } = $props();
</script>

<Paged items={cards} label="Contacts">
  {#snippet children({ name, position, facts, photo }: ContactView)}
    <article>
      <header>
        <span class="photo">
          {#if photo}
            <Thumbnail load={() => Promise.resolve(photo)}><User /></Thumbnail>
          {:else}
            <User />
          {/if}
        </span>
        <div>
          <h2><bdi>{revealControls(name) || '(no name)'}</bdi></h2>
          {#if position}<p class="muted"><bdi>{revealControls(position)}</bdi></p>{/if}
        </div>
      </header>
      {#if facts.length > 0}
        <dl>
          {#each facts as fact (fact)}
            <dt class="muted">{fact.name}</dt>
            <dd>
              <bdi>{revealControls(fact.value)}</bdi>
              {#if fact.label}<bdi class="badge">{revealControls(fact.label)}</bdi>{/if}
            </dd>
          {/each}
        </dl>
      {/if}
    </article>
  {/snippet}
</Paged>
{#if count > cards.length}
  <p class="muted">The other {formatCount(count - cards.length)} cards are in the plain text.</p>
{/if}

<style>
  article {
    display: grid;
    gap: 12px;
    max-width: 34rem;
    padding: 14px 16px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    overflow-wrap: anywhere;
  }
  header {
    display: flex;
    align-items: center;
    gap: 14px;
  }
  h2 {
    font-size: var(--text-large);
  }
  .photo {
    display: grid;
    flex: none;
    place-items: center;
    width: 56px;
    height: 56px;
    overflow: hidden;
    border-radius: 50%;
    background: var(--hover);
    color: var(--muted);
  }
  .photo :global(svg) {
    width: 24px;
    height: 24px;
  }
  dl {
    display: grid;
    grid-template-columns: minmax(56px, max-content) minmax(0, 1fr);
    gap: 4px 14px;
  }
  dd > :first-child {
    white-space: pre-line;
  }
</style>
