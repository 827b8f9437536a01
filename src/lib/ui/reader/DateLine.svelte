<!-- A message's date on the reader's clock, with the sender's beside it where that is known and differs. -->
<script lang="ts">
  import type { DateView } from '../../worker/views/date-view.js';
  import { formatClocks, revealControls } from '../common/format.js';
  import { describeDate } from '../common/wording.js';

  let { date }: { date: DateView } = $props();

  const isPlain = $derived(date.problem === undefined && date.source === undefined);
  const clocks = $derived(date.date && isPlain && formatClocks(date.date, date.offsetMinutes));
</script>

{#if clocks}
  <time datetime={date.date?.toISOString()} title="Your time ({clocks.zone})">{clocks.reader}</time>
  {#if clocks.sender}<span class="muted">· {clocks.sender}</span>{/if}
{:else}
  {revealControls(describeDate(date))}
{/if}
