<script lang="ts">
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import type { Finding, Remedy } from '../../core/review/finding.ts';
  import ChartGallery from '../charts/ChartGallery.svelte';
  import Callout from '../components/Callout.svelte';
  import Fold from '../components/Fold.svelte';
  import RowNumbers from '../components/RowNumbers.svelte';
  import StatusBadge from '../components/StatusBadge.svelte';
  import { applyRemedy } from '../state/actions.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import type { Run } from '../state/runs.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { counted } from '../../core/wording/text.ts';
  import Figures from './Figures.svelte';

  const { finding, run, open }: { finding: Finding; run: Run; open: boolean } = $props();
  const atRisk = $derived(run.rowsAtRisk.find(({ check }) => check === finding.id));

  function follow({ place, column }: NonNullable<Remedy['goTo']>): void {
    const { recipe } = run.settings;
    const table = [recipe, ...(recipe.linked ?? [])].findIndex(({ columns }) =>
      columns.some(({ name }) => name === column),
    );
    if (table >= 0) workspace.shown = table;
    navigation.goTo(place, table >= 0 ? column : undefined);
  }
</script>

<Fold wide {open}>
  {#snippet title()}
    <span class="grow">
      <strong>{finding.title}</strong>
      <span class="summary soft small">{finding.summary}</span>
    </span>
    <StatusBadge status={finding.status} />
  {/snippet}

  {#if finding.remedy}
    {@const { text, action, goTo } = finding.remedy}
    <Callout tone="info" title="What to do">
      <p>{text}</p>
      <div class="row wrap">
        {#if action}
          <button class="button" onclick={() => applyRemedy(run, finding.id, action.change)}>
            <WandSparkles size={15} /><span class="clip">{action.label}</span>
          </button>
        {/if}
        {#if goTo}<button class="button" onclick={() => follow(goTo)}>
            {goTo.label}
          </button>{/if}
      </div>
    </Callout>
  {/if}
  <p class="small"><strong>The check asks:</strong> {finding.question}</p>
  {#if finding.charts.length > 0}<ChartGallery charts={finding.charts} />{/if}
  {#if finding.figures.length > 0}<Figures {finding} />{/if}
  {#if atRisk}
    <RowNumbers title="{counted(atRisk.count, 'row')} of your spreadsheet at risk" rows={atRisk} />
  {/if}
  {#if finding.sampled}<p class="soft small">{finding.sampled}</p>{/if}
  <Fold title="How it is measured"><p class="soft small">{finding.method}</p></Fold>
</Fold>

<style>
  .summary {
    display: block;
    overflow-wrap: anywhere;
  }

  button {
    justify-self: start;
    max-width: 100%;
    margin: 6px 0 2px;
  }
</style>
