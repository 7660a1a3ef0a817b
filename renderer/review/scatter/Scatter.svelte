<script lang="ts">
  import ChartScatter from '@lucide/svelte/icons/chart-scatter';
  import { untrack } from 'svelte';
  import Figure from '../../charts/Figure.svelte';
  import Plot from '../../charts/Plot.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import { jobs } from '../../state/jobs.svelte.ts';
  import type { Run } from '../../state/runs.svelte.ts';
  import { reviewedColumns } from '../../state/settings.ts';
  import { tableAt } from '../../state/tables.ts';
  import ColumnSelect from '../../components/ColumnSelect.svelte';
  import { scatterConfig, scatterTable, type Pair } from './scatter-chart.ts';

  const SIDES = [
    { side: 'source', name: 'Source' },
    { side: 'release', name: 'Release' },
  ] as const;

  const { run, table }: { run: Run; table: number } = $props();
  const { columns } = untrack(() => [run, ...run.linked][table]);
  const names = untrack(() =>
    reviewedColumns(tableAt(run.settings, table).recipe, ['number', 'date']).filter((name) =>
      columns.some((column) => column.name === name && column.type !== 'text'),
    ),
  );
  let across = $state(names[0]);
  let up = $state(names[1]);

  const found = $derived.by(async (): Promise<Pair | undefined> => {
    const [x, y] = [across, up].map((name) => columns.find((column) => column.name === name));
    if (!x || !y) return undefined;
    const points = await jobs.call('Plotting', 'scatter', {
      run: run.ref,
      table,
      x: across,
      y: up,
    });
    return points && { ...points, x, y };
  });
</script>

{#if names.length < 2}
  <EmptyState
    icon={ChartScatter}
    title="There is no pair to plot"
    text="A scatter plot needs two columns with the role Number or Date."
  />
{:else}
  <div class="halves">
    <ColumnSelect label="Across" {names} bind:value={across} />
    <ColumnSelect label="Up" {names} bind:value={up} />
  </div>
  {#await found then pair}
    {#if pair?.source.length === 0}
      <p class="soft">No row has a value in both of these columns.</p>
    {:else if pair}
      <div class="halves">
        {#each SIDES as { side, name } (side)}
          {@const title = `${name}: ${pair.y.name} against ${pair.x.name}`}
          <Figure {title} table={() => scatterTable(pair, side)}>
            <Plot label={title} height={280} configure={() => scatterConfig(pair, side)} />
          </Figure>
        {/each}
      </div>
      <p class="soft small">
        {pair.sampled ? 'Each plot shows a random sample of the rows.' : ''}
        The source’s plot shows real values, so it is never put in the report.
      </p>
    {/if}
  {/await}
{/if}
