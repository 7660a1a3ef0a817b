<script lang="ts">
  import type { Guess } from '../../core/formats/source.ts';
  import Field from '../components/Field.svelte';
  import Fold from '../components/Fold.svelte';
  import ColumnGuesses from './ColumnGuesses.svelte';
  import GuessControl from './GuessControl.svelte';

  const { guesses }: { guesses: readonly Guess[] } = $props();
  const ofFile = $derived(guesses.filter(({ column }) => column === undefined));
  const ofColumns = $derived(guesses.filter(({ column }) => column !== undefined));

  /** Guesses that nearly every file shares stay out of the summary. */
  const USUAL: Partial<Record<Guess['option'], number>> = {
    headerHeight: 1,
    skipRows: 0,
    footerRows: 0,
  };

  function described({ option, label, value, choices, question }: Guess): string[] {
    if (question !== undefined || USUAL[option] === value) return [];
    if (option === 'headerRow') return [value === 0 ? 'No header' : `Header in row ${value}`];
    return [`${label}: ${choices?.find((choice) => choice.value === value)?.label ?? value}`];
  }
</script>

<section class="card" aria-label="How the file was read">
  <Fold wide>
    {#snippet title()}
      <span class="grow">
        <strong>How the file was read</strong>
        <span class="summary soft small">{ofFile.flatMap(described).join(' · ')}</span>
      </span>
      <span class="link small">Change</span>
    {/snippet}
    <div class="fields">
      {#each ofFile as guess (guess.option)}
        <Field label={guess.label}>
          {#snippet children(control)}<GuessControl {guess} {...control} />{/snippet}
        </Field>
      {/each}
    </div>
    <Fold title="Each column’s type"><ColumnGuesses guesses={ofColumns} /></Fold>
  </Fold>
</section>

<style>
  .summary {
    display: block;
  }
</style>
