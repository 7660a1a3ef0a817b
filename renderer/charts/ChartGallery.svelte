<script lang="ts">
  import type { Chart } from '../../core/wording/chart.ts';
  import { matchesSearch } from '../components/search.ts';
  import SearchBox from '../components/SearchBox.svelte';
  import ShowMore from '../components/ShowMore.svelte';
  import { chartDescription, chartTable } from '../../core/wording/chart-table.ts';
  import Figure from './Figure.svelte';
  import HeatMap from './HeatMap.svelte';
  import Intervals from './Intervals.svelte';
  import Plot from './Plot.svelte';
  import { seriesConfig } from './series-config.ts';

  const AT_A_TIME = 6;

  const { charts }: { charts: readonly Chart[] } = $props();
  let search = $state('');
  const found = $derived(charts.filter(({ title }) => matchesSearch(title, search)));
</script>

{#if charts.length > AT_A_TIME}<SearchBox label="Find a chart" bind:value={search} />{/if}
<ShowMore items={found} step={AT_A_TIME}>
  {#snippet children(shown)}
    <div class="gallery">
      {#each shown as chart (chart)}
        <Figure
          title={chart.title}
          legend={'series' in chart ? chart.series : []}
          table={() => chartTable(chart)}
        >
          {#if chart.kind === 'heat'}
            <HeatMap {chart} />
          {:else if chart.kind === 'intervals'}
            <Intervals {chart} />
          {:else}
            <Plot
              label={chart.title}
              description={chartDescription(chart)}
              height={180}
              configure={() => seriesConfig(chart)}
            />
          {/if}
        </Figure>
      {/each}
    </div>
  {/snippet}
</ShowMore>

<style>
  .gallery {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(310px, 1fr));
    gap: var(--space-3);
  }
</style>
