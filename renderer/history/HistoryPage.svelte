<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import Callout from '../components/Callout.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import ShowMore from '../components/ShowMore.svelte';
  import Page from '../frame/Page.svelte';
  import { jobs } from '../state/jobs.svelte.ts';
  import HistoryEntry from './HistoryEntry.svelte';

  const reading = jobs.call('Reading the history', 'history', {});
</script>

<Page title="History" lead="The record of every export made with this app, newest first.">
  {#await reading then history}
    {#if history?.problems.length}
      <Callout tone="stop" role="alert" title="The history has been changed or damaged">
        <ul>
          {#each history.problems as problem, at (at)}<li>{problem}</li>{/each}
        </ul>
      </Callout>
    {:else if history?.entries.length}
      <Callout tone="pass">
        <p>The records form an unbroken chain: there is no sign of an edited or removed one.</p>
      </Callout>
    {:else if history}
      <EmptyState
        icon={History}
        title="Nothing has been exported yet"
        text="Each export leaves a record here: what was released, with which verdict, and who signed."
      />
    {/if}
    {#if history?.entries.length}
      <ShowMore items={history.entries} step={50}>
        {#snippet children(shown)}
          <div class="card divided">
            {#each shown as entry, at (at)}<HistoryEntry {entry} open={at === 0} />{/each}
          </div>
        {/snippet}
      </ShowMore>
    {/if}
  {/await}
</Page>
