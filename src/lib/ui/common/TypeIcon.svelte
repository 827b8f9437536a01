<script lang="ts">
  import Calendar from '@lucide/svelte/icons/calendar';
  import Code from '@lucide/svelte/icons/code';
  import File from '@lucide/svelte/icons/file';
  import FileText from '@lucide/svelte/icons/file-text';
  import Film from '@lucide/svelte/icons/film';
  import Image from '@lucide/svelte/icons/image';
  import Layers from '@lucide/svelte/icons/layers';
  import Mail from '@lucide/svelte/icons/mail';
  import Music from '@lucide/svelte/icons/music';
  import type { Component } from 'svelte';

  let { contentType }: { contentType: string } = $props();

  const ICONS = new Map<string, Component>([
    ['text/html', Code],
    ['text/calendar', Calendar],
    ['text', FileText],
    ['multipart', Layers],
    ['message', Mail],
    ['image', Image],
    ['audio', Music],
    ['video', Film]
  ]);
  const Icon = $derived(ICONS.get(contentType) ?? ICONS.get(contentType.split('/')[0]) ?? File);
</script>

<Icon color="var(--muted)" />
