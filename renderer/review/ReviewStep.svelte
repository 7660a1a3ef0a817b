<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Tabs from '../components/Tabs.svelte';
  import Page from '../frame/Page.svelte';
  import StepFooter from '../frame/StepFooter.svelte';
  import TableSwitch from '../frame/TableSwitch.svelte';
  import DataGrid from '../grid/DataGrid.svelte';
  import { runAgain } from '../state/actions.ts';
  import { jobs } from '../state/jobs.svelte.ts';
  import { runs, type Run } from '../state/runs.svelte.ts';
  import { obstacleTo, type Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { methodName } from '../wording/names.ts';
  import { counted } from '../../core/wording/text.ts';
  import Compare from './compare/Compare.svelte';
  import Findings from './Findings.svelte';
  import NoCurrentRun from './NoCurrentRun.svelte';
  import Scatter from './scatter/Scatter.svelte';
  import Verdict from './Verdict.svelte';

  const TABS = ['Findings', 'Compare', 'Scatter plot', 'Released rows'] as const;

  const { settings }: { settings: Settings } = $props();
  const run = $derived(runs.current);
  const table = $derived(workspace.shown);
  const lead = $derived(
    run
      ? `Run ${run.number} · ${methodName(settings.recipe)} · ${sizeText(run)}`
      : 'How private and how useful the release is.',
  );
  let tab = $state<(typeof TABS)[number]>('Findings');
  let verdictBox = $state<HTMLElement>();

  // A remedy or a new review is asked for far down the page, and its answer is at the top.
  const review = $derived(run?.review);
  $effect(() => {
    if (review && verdictBox) verdictBox.scrollIntoView({ block: 'end' });
  });

  function sizeText({ rowCount, linked }: Run): string {
    if (linked.length === 0) return counted(rowCount, 'row');
    return `${counted(rowCount, 'person', 'people')} in ${linked.length + 1} tables`;
  }
</script>

<Page title="Review" {lead}>
  {#snippet actions()}
    {#if run && settings.key === undefined}
      <button
        class="button quiet"
        title="The same settings with a fresh key. The record counts every run."
        onclick={runAgain}
      >
        <RefreshCw size={14} />Run again
      </button>
    {/if}
  {/snippet}

  {#if run}
    <div aria-live="polite" bind:this={verdictBox}><Verdict review={run.review} /></div>
    <Tabs label="Review" names={TABS} bind:selected={tab}>
      {#if tab === 'Compare'}
        <Compare current={run} />
      {:else if tab === 'Scatter plot'}
        <TableSwitch />
        {#key `${run.number} ${table}`}<Scatter {run} {table} />{/key}
      {:else if tab === 'Released rows'}
        {@const { rowCount, columns } = [run, ...run.linked][table]}
        <TableSwitch />
        {#key `${run.number} ${table}`}
          <DataGrid
            label="The release"
            {rowCount}
            {columns}
            fetchBlock={(area) =>
              jobs.call('Showing the rows', 'releaseCells', { run: run.ref, table, ...area })}
          />
        {/key}
      {:else}
        {#key run.number}<Findings {run} />{/key}
      {/if}
    </Tabs>
  {:else}
    <NoCurrentRun {settings} />
  {/if}

  {#snippet footer()}
    <StepFooter
      back="Method"
      next={run && 'Export'}
      obstacle={obstacleTo(settings)}
      discouraged={review?.verdict === 'stop'}
    />
  {/snippet}
</Page>
