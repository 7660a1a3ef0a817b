<script lang="ts">
  import type { Guess } from '../../core/formats/source.ts';
  import Field from '../components/Field.svelte';
  import Fold from '../components/Fold.svelte';
  import ColumnGuesses from './ColumnGuesses.svelte';
  import GuessControl from './GuessControl.svelte';

  const { guesses }: { guesses: readonly Guess[] } = $props();
  const ofFile = $derived(guesses.filter(({ column }) => column === undefined));
  const ofColumns = $derived(guesses.filter(({ column }) => column !== undefined));

  function described({ label, value, choices }: Guess): string {
    return `${label}: ${choices?.find((choice) => choice.value === value)?.label ?? value}`;
  }
</script>

<section class="card" aria-label="How the file was read">
  <Fold wide>
    {#snippet title()}
      <span class="grow">
        <strong>How the file was read</strong>
        <span class="summary soft small">{ofFile.map(described).join(' · ')}</span>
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
    <Fold title="Column by column"><ColumnGuesses guesses={ofColumns} /></Fold>
  </Fold>
</section>

<style>
  .summary {
    display: block;
  }
</style>
