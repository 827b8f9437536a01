<script lang="ts">
  import Fish from '@lucide/svelte/icons/fish';
  import Inbox from '@lucide/svelte/icons/inbox';
  import MailX from '@lucide/svelte/icons/mail-x';
  import Newspaper from '@lucide/svelte/icons/newspaper';
  import { reasonOf } from '../../mime/basics/errors.js';
  import type { SampleName } from '../../learn/samples/samples.js';
  import { workspace } from '../state/workspace.svelte.js';

  const SAMPLES = [
    { name: 'newsletter.eml', Icon: Newspaper, title: 'Newsletter', note: 'HTML with pictures' },
    { name: 'bounce.eml', Icon: MailX, title: 'Bounce', note: 'Why it came back' },
    { name: 'phishing.eml', Icon: Fish, title: 'Phishing', note: 'Spot the tricks' },
    { name: 'garden.mbox', Icon: Inbox, title: 'Mailbox', note: 'Threads and labels' }
  ] as const;
  const id = $props.id();
  /** A double click must not open it twice. */
  let isOpening = false;

  async function open(name: SampleName): Promise<void> {
    if (isOpening) return;
    isOpening = true;
    try {
      const { blob } = await workspace.bridge.ask((api) => api.learn.sample(name));
      await workspace.open([{ name, file: blob }]);
    } catch (error) {
      workspace.problems = [{ name, reason: reasonOf(error) }];
    }
    isOpening = false;
  }
</script>

<p {id} class="muted">Or try a sample</p>
<div role="group" aria-labelledby={id}>
  {#each SAMPLES as { name, Icon, title, note } (name)}
    <button onclick={() => open(name)}>
      <Icon /><span>{title} <small class="muted">{note}</small></span>
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: 8px;
    margin: -4px 0 12px;
  }
  button {
    justify-content: start;
    gap: 10px;
    padding: 8px 10px;
    border-color: var(--line);
    text-align: start;
  }
  button :global(svg) {
    color: var(--accent);
  }
  small {
    display: block;
    font-weight: 400;
  }
  @media (max-width: 680px) {
    div {
      grid-template-columns: repeat(2, 1fr);
    }
  }
</style>
