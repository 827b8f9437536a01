<script lang="ts">
  import { CHARSET_MENU } from '../common/charset-menu.js';

  /** `chosen` is empty while the part is to keep its `current` charset. */
  let { current, chosen = $bindable() }: { current: string; chosen: string } = $props();
  const READ_ONLY = ['utf-7', 'hz-gb-2312', 'iso-2022-kr'];
</script>

<label class="field">
  <span>Charset</span>
  <select bind:value={chosen}>
    <option value="">Keep {current}</option>
    <option>us-ascii</option>
    <option>iso-8859-1</option>
    {#each Object.entries(CHARSET_MENU) as [label, names] (label)}
      <optgroup {label}>
        {#each names.filter((name) => !READ_ONLY.includes(name)) as name (name)}<option>
            {name}
          </option>{/each}
      </optgroup>
    {/each}
  </select>
</label>
