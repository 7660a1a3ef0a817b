<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import type { Variant } from '../../../core/recipe/recipe.ts';
  import Figure from '../../charts/Figure.svelte';
  import Plot from '../../charts/Plot.svelte';
  import Callout from '../../components/Callout.svelte';
  import { VARIANT_CHOICES } from '../../method/choices.ts';
  import { jobs } from '../../state/jobs.svelte.ts';
  import { runs, type Run } from '../../state/runs.svelte.ts';
  import type { Settings } from '../../state/settings.ts';
  import { methodName, variantName } from '../../wording/names.ts';
  import RunTable from './RunTable.svelte';
  import { tradeOffConfig, tradeOffTable } from './trade-off.ts';

  const PLOT_TITLE = 'Privacy against usefulness (top right is best)';

  const { current }: { current: Run } = $props();

  function settingsWith(variant: Variant): Settings {
    return { ...current.settings, recipe: { ...current.settings.recipe, variant } };
  }

  const isPrivate = $derived(current.settings.recipe.mode === 'private');
  const untried = $derived(
    VARIANT_CHOICES.map(({ value }) => value).filter(
      (variant) => runs.with(settingsWith(variant)).length === 0,
    ),
  );

  const advice = $derived.by(async () => {
    const compared = runs.comparable;
    if (compared.length < 2 || isPrivate) return undefined;
    const tried = compared.map(({ settings, review }) => ({ recipe: settings.recipe, review }));
    const found = await jobs.call('Comparing the runs', 'recommend', { runs: tried });
    return found && { best: compared[found.index], reason: found.reason };
  });

  async function runUntried(): Promise<void> {
    // Choosing the run pins it, so that it stays the current one as others are added.
    runs.choose(current);
    for (const settings of untried.map(settingsWith)) {
      if (!(await runs.make(settings, `Trying ${variantName(settings.recipe.variant)}`))) return;
    }
  }
</script>

{#if isPrivate}
  <Callout tone="caution" title="The guarantee is for one run">
    <p>
      Picking a run because its review is better tells a little about the source, and is not
      covered. Export the first run of the settings that you meant to use. The report says how many
      you tried.
    </p>
  </Callout>
{:else if untried.length > 0}
  <div class="card padded row">
    <p class="grow">See how the other variants do with the same columns and mode.</p>
    <button class="button" disabled={runs.isRunning} onclick={runUntried}>
      <Play size={14} />Try {untried.map(variantName).join(' and ')}
    </button>
  </div>
{/if}

{#await advice then found}
  {#if found}
    {@const { number, settings, review } = found.best}
    <Callout
      tone={review.verdict === 'stop' ? 'stop' : 'info'}
      title={review.verdict === 'stop'
        ? 'No run can be recommended'
        : `Recommended: run ${number}, ${methodName(settings.recipe)}`}
    >
      <p>{found.reason}</p>
    </Callout>
  {/if}
{/await}

<RunTable {current} />
<Figure title={PLOT_TITLE} table={() => tradeOffTable(runs.comparable)}>
  <Plot
    label={PLOT_TITLE}
    height={260}
    configure={() => tradeOffConfig(runs.comparable, current)}
  />
</Figure>
<p class="soft small">
  The filled dot is the run in use. The scores, out of 100, only rank your runs. They are not the
  chance of being safe.
</p>
