<script lang="ts">
  import type { Guess } from '../../core/formats/source.ts';
  import Callout from '../components/Callout.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import GuessControl from './GuessControl.svelte';

  const { guesses }: { guesses: readonly Guess[] } = $props();
</script>

{#each guesses.filter(({ question }) => question !== undefined) as guess (guess)}
  <Callout tone="caution" title={guess.question}>
    <div class="row wrap" role="group" aria-label={guess.label}>
      {#each guess.choices ?? [] as { value, label } (value)}
        <button class="button" onclick={() => workspace.answer(guess, value)}>{label}</button>
      {:else}
        <GuessControl {guess} aria-label={guess.label} />
        <button class="button" onclick={() => workspace.answer(guess, guess.value)}>
          That is right
        </button>
      {/each}
    </div>
  </Callout>
{/each}

<style>
  div {
    margin: 6px 0 2px;
  }
</style>
