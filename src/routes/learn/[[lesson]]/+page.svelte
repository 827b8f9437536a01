<script lang="ts">
  import { page } from '$app/state';
  import LearnPage from '$lib/ui/learn/LearnPage.svelte';
</script>

<LearnPage name={page.params.lesson} />
