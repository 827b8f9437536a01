<script lang="ts">
  import Dialog from '../common/Dialog.svelte';

  let { onconfirm, onclose }: { onconfirm: () => void; onclose: () => void } = $props();

  function confirm(): void {
    onconfirm();
    onclose();
  }
</script>

<Dialog title="Close without downloading?" {onclose}>
  <p>Some edits have not been downloaded. They exist only in this tab, and closing loses them.</p>
  {#snippet actions()}
    <button onclick={confirm}>Close and lose edits</button>
    <button class="primary" onclick={onclose}>Keep working</button>
  {/snippet}
</Dialog>
