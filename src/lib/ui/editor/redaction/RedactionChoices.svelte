<script lang="ts">
  interface Props {
    others: string;
    dropsRouting: boolean;
    dropsAttachments: boolean;
  }
  let {
    others = $bindable(),
    dropsRouting = $bindable(),
    dropsAttachments = $bindable()
  }: Props = $props();
</script>

<label class="field">
  <span>Other texts to replace, one on each line</span>
  <textarea
    rows="3"
    dir="auto"
    spellcheck="false"
    placeholder="A domain, a phone number, an order number"
    bind:value={others}></textarea>
</label>
<label class="choice">
  <input type="checkbox" bind:checked={dropsRouting} />
  <span>
    Drop routing headers <span class="muted"> (Received, DKIM, all X- headers and the like) </span>
  </span>
</label>
<label class="choice">
  <input type="checkbox" bind:checked={dropsAttachments} />Drop attachments and pictures
</label>
