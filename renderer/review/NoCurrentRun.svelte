<!-- @component Stands in for a review that is missing or out of date, so no stale figure shows. -->
<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import EmptyState from '../components/EmptyState.svelte';
  import RunButton from '../method/RunButton.svelte';
  import { runs } from '../state/runs.svelte.ts';
  import type { Settings } from '../state/settings.ts';
  import { methodName } from '../wording/names.ts';

  const { settings }: { settings: Settings } = $props();
  const last = $derived(runs.all.at(-1));
</script>

{#if last}
  <EmptyState
    icon={RefreshCw}
    title="The review is out of date"
    text="{last.isOutdated
      ? 'Another release has been exported'
      : 'The settings have changed'} since the last run. Only a release that has been reviewed can be exported."
  >
    <RunButton {settings} />
    <button class="button" onclick={() => runs.returnTo(last)}>Go back to run {last.number}</button>
  </EmptyState>
{:else}
  <EmptyState
    icon={ShieldCheck}
    title="There is no release yet"
    text="Anonymize the table with {methodName(
      settings.recipe,
    )}. The release is then checked for privacy and usefulness. Nothing is saved until you export."
  >
    <RunButton {settings} />
  </EmptyState>
{/if}
