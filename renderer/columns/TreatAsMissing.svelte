<!-- @component One click for the values of a column that may stand for "not known", if any. -->
<script lang="ts">
  import type { Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { settings, name }: { settings: Settings; name: string } = $props();
  const at = $derived(settings.source.columns.findIndex((column) => column.name === name));
  const codes = $derived(settings.recipe.columns[at].missingCodes ?? []);
  const suspects = $derived(
    settings.source.columns[at].profile.suspectedCodes.filter((code) => !codes.includes(code)),
  );

  function treat(): void {
    const missingCodes = [...codes, ...suspects];
    workspace.changeColumns([name], (column) => ({ ...column, missingCodes }));
  }
</script>

{#if suspects.length > 0}
  <button class="link" onclick={treat}>Treat {suspects.join(' and ')} as missing</button>
{/if}
