<script lang="ts">
  import { untrack } from 'svelte';
  import type { Mode } from '../../core/recipe/recipe.ts';
  import { guaranteeOf } from '../../core/wording/guarantee.ts';
  import { PROTECTION_NAMES, protectionOf } from '../../core/wording/protection.ts';
  import Callout from '../components/Callout.svelte';
  import Fold from '../components/Fold.svelte';
  import Page from '../frame/Page.svelte';
  import StepFooter from '../frame/StepFooter.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import { runs } from '../state/runs.svelte.ts';
  import { obstacleTo, type Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { MODE_NAMES, variantName } from '../wording/names.ts';
  import ChoiceCard from './ChoiceCard.svelte';
  import ChoiceGroup from './ChoiceGroup.svelte';
  import { MODE_CHOICES, PROTECTION_CHOICES, VARIANT_CHOICES } from './choices.ts';
  import ExpertSettings from './ExpertSettings.svelte';
  import GuaranteeSettings from './GuaranteeSettings.svelte';
  import RunButton from './RunButton.svelte';
  import VariantPicture from './VariantPicture.svelte';

  const { settings }: { settings: Settings } = $props();
  const { recipe } = $derived(settings);
  const hasExpertSettings = untrack(
    () => settings.key !== undefined || recipe.groupSize !== 'auto' || recipe.round,
  );
  const guarantee = $derived(guaranteeOf(recipe));

  function chooseMode(mode: Mode): void {
    workspace.change({ mode, ...(mode === 'private' && { variant: 'O' }) });
  }
</script>

<Page title="Method" lead="The defaults suit most tables. You can compare the others afterwards.">
  {#snippet actions()}
    <button class="button quiet" onclick={() => navigation.help('Variants and modes')}>
      Which should I choose?
    </button>
  {/snippet}

  <ChoiceGroup title="Variant" lead="How the rows are changed">
    {#each VARIANT_CHOICES as choice, index (choice.value)}
      <ChoiceCard
        group="variant"
        name={variantName(choice.value)}
        {choice}
        checked={recipe.variant === choice.value}
        unavailable={guarantee && choice.value !== 'O' ? 'Not with a guarantee' : undefined}
        isDefault={index === 0}
        onchoose={() => workspace.change({ variant: choice.value })}
      >
        <VariantPicture variant={choice.value} />
      </ChoiceCard>
    {/each}
    {#snippet note()}
      <p class="key soft" aria-hidden="true">
        <span class="source">●</span> a row of your table <span class="release">◆</span> a released row
      </p>
    {/snippet}
  </ChoiceGroup>

  <ChoiceGroup title="Mode" lead="What the release keeps">
    {#each MODE_CHOICES as choice, index (choice.value)}
      <ChoiceCard
        group="mode"
        name={MODE_NAMES[choice.value]}
        {choice}
        checked={recipe.mode === choice.value}
        isDefault={index === 0}
        onchoose={() => chooseMode(choice.value)}
      />
    {/each}
  </ChoiceGroup>

  {#if recipe.mode === 'realistic'}
    <ChoiceGroup title="Protection" lead="How much detail is given up for privacy">
      {#each PROTECTION_CHOICES as choice, index (choice.value)}
        <ChoiceCard
          group="protection"
          name={PROTECTION_NAMES[choice.value]}
          {choice}
          checked={protectionOf(recipe) === choice.value}
          isDefault={index === 0}
          onchoose={() => workspace.change({ protection: index === 0 ? undefined : choice.value })}
        />
      {/each}
    </ChoiceGroup>
  {:else if recipe.linked}
    <Callout tone="stop" role="status" title="Linked tables need realistic mode">
      <p>
        {guarantee
          ? 'The guarantee cannot cover several tables yet.'
          : 'This mode takes each row for another person, so it cannot keep the tables joined.'}
      </p>
    </Callout>
  {:else if guarantee}
    <GuaranteeSettings {settings} {guarantee} />
  {:else}
    <Callout tone="caution" role="status" title="This mode keeps totals and counts exactly">
      <p>
        Never use it twice for the same people. One release could be subtracted from the other,
        which gives away whoever is in only one.
        {recipe.units?.by.length
          ? 'It also cannot protect a person with several rows, so the review will stop it.'
          : ''}
      </p>
    </Callout>
  {/if}
  <div class="card">
    <Fold wide title="Expert settings" open={hasExpertSettings}><ExpertSettings {settings} /></Fold>
  </div>

  {#snippet footer()}
    <StepFooter
      back="Columns"
      next={runs.current ? 'Review' : undefined}
      obstacle={obstacleTo(settings)}
    >
      {#if !runs.current}<RunButton {settings} />{/if}
    </StepFooter>
  {/snippet}
</Page>

<style>
  .key {
    position: absolute;
    top: -20px;
    right: 0;
    font-size: var(--text-xs);
  }

  .source {
    color: var(--source);
  }

  .release {
    margin-left: var(--space-2);
    color: var(--release);
  }
</style>
