<!-- @component Chooses among the people and their linked tables. Without any, it shows nothing. -->
<script lang="ts">
  import StatusIcon from '../components/StatusIcon.svelte';
  import { openQuestions, sourcesOf } from '../state/settings.ts';
  import { tableNames } from '../state/tables.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { settings } = $derived(workspace);
</script>

{#if settings?.linked}
  {@const sources = sourcesOf(settings)}
  <div class="row wrap" role="group" aria-label="Table to show">
    <span class="soft small">Table</span>
    {#each tableNames(settings) as name, at (at)}
      <button
        class="button"
        aria-pressed={workspace.shown === at}
        onclick={() => (workspace.shown = at)}
      >
        {name}
        {#if openQuestions(sources[at]) > 0}
          <StatusIcon tone="caution" /><span class="unseen">has a question</span>
        {/if}
      </button>
    {/each}
  </div>
{/if}

<style>
  [aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-wash);
    color: var(--accent);
  }
</style>
