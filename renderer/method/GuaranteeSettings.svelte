<!-- @component Private mode's settings: how strong the guarantee is, and what need not be paid for. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Recipe } from '../../core/recipe/recipe.ts';
  import {
    DEFAULT_DELTA,
    DELTA_RANGE,
    EPSILON_RANGE,
    guaranteeMeaning,
    labelThreshold,
    rightGuesses,
    STRENGTHS,
    tooSmallWarning,
    type Guarantee,
  } from '../../core/wording/guarantee.ts';
  import { count } from '../../core/wording/text.ts';
  import Callout from '../components/Callout.svelte';
  import Field from '../components/Field.svelte';
  import Fold from '../components/Fold.svelte';
  import { jobs } from '../state/jobs.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { reviewedColumns, type Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import ChoiceCard from './ChoiceCard.svelte';
  import ChoiceGroup from './ChoiceGroup.svelte';
  import type { Choice } from './choices.ts';
  import PublicFacts from './PublicFacts.svelte';

  const NUMBERS = [
    { key: 'epsilon', label: 'Epsilon', range: EPSILON_RANGE },
    { key: 'delta', label: 'Delta', range: DELTA_RANGE },
  ] as const;

  const { settings, guarantee }: { settings: Settings; guarantee: Guarantee } = $props();
  const { recipe, source, exclude } = $derived(settings);
  const { where, units } = $derived(recipe);
  const columnCount = $derived(reviewedColumns(recipe).length);
  const isCustom = $derived(
    guarantee.delta !== DEFAULT_DELTA ||
      STRENGTHS.every(({ epsilon }) => epsilon !== guarantee.epsilon),
  );
  const hasDeclared = untrack(
    () =>
      recipe.privacy?.people !== undefined ||
      recipe.columns.some(({ min, max, labels }) => (min ?? max ?? labels) !== undefined),
  );
  let showsNumbers = $state(false);

  // Only a change in who is who, or in who is left out, starts a new count.
  const peopleCount = $derived(
    jobs.call('Counting the people', 'countKeptPeople', {
      source: source.ref,
      exclude,
      recipe: { ...untrack(() => recipe), where, units },
    }),
  );

  // It unfolds by itself, but never folds while the steward types in it.
  $effect(() => {
    if (isCustom) showsNumbers = true;
  });

  function choiceOf(epsilon: number): Choice<string> {
    const own = { ...guarantee, epsilon };
    return {
      value: String(epsilon),
      does: `Epsilon ${epsilon}.`,
      gains: `No attacker can tell whether someone was in the source more than ${rightGuesses(own)} times in 100. A coin gets 50.`,
      costs: `Labels that fewer than about ${count(labelThreshold(own, columnCount))} people share are lost.`,
    };
  }

  function change(patch: Recipe['privacy']): void {
    workspace.change({ privacy: { ...recipe.privacy, ...patch } });
  }

  function setNumber(key: keyof Guarantee, input: HTMLInputElement): void {
    if (input.reportValidity()) change({ [key]: input.valueAsNumber });
    else input.value = String(guarantee[key]);
  }
</script>

<ChoiceGroup title="Strength" lead="How much is proved, and at what cost">
  {#each STRENGTHS as { name, epsilon }, index (epsilon)}
    <ChoiceCard
      group="strength"
      {name}
      choice={choiceOf(epsilon)}
      checked={guarantee.epsilon === epsilon}
      isDefault={index === 1}
      onchoose={() => change({ epsilon })}
    />
  {/each}
</ChoiceGroup>

{#await peopleCount then people}
  {@const warning = people && tooSmallWarning(guarantee, columnCount, people)}
  {#if warning}
    <Callout tone="caution" role="status" title="The table is too small for this strength">
      <p>{warning}</p>
    </Callout>
  {/if}
{/await}

<p class="soft small">
  The guarantee covers the release and its report. It does not cover the column names, these
  settings, a choice among several runs, or the key.
  <button class="link" onclick={() => navigation.help('Limits')}>What is not covered?</button>
</p>

<div class="card divided">
  <Fold wide title="Declare what is public, to get less noise" open={hasDeclared}>
    <PublicFacts {settings} />
  </Fold>
  <Fold wide title="Another strength" bind:open={showsNumbers}>
    <div class="halves">
      {#each NUMBERS as { key, label, range: [least, most] } (key)}
        <Field {label} hint="From {least} to {most}. Smaller is stronger.">
          {#snippet children(control)}
            <input
              {...control}
              type="number"
              required
              step="any"
              min={least}
              max={most}
              value={guarantee[key]}
              onchange={(event) => setNumber(key, event.currentTarget)}
            />
          {/snippet}
        </Field>
      {/each}
    </div>
    <p class="small">{guaranteeMeaning(guarantee)}</p>
  </Fold>
</div>
