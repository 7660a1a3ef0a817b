<script lang="ts">
  import type { Guess } from '../../core/formats/source.ts';
  import Field from '../components/Field.svelte';
  import { matchesSearch } from '../components/search.ts';
  import SearchBox from '../components/SearchBox.svelte';
  import ShowMore from '../components/ShowMore.svelte';
  import GuessControl from './GuessControl.svelte';

  const AT_A_TIME = 24;

  const { guesses }: { guesses: readonly Guess[] } = $props();
  let search = $state('');
  const found = $derived(guesses.filter(({ column = '' }) => matchesSearch(column, search)));
</script>

{#if guesses.length > AT_A_TIME}<SearchBox label="Find a column" bind:value={search} />{/if}
<ShowMore items={found} step={AT_A_TIME}>
  {#snippet children(shown)}
    <div class="fields">
      {#each shown as guess (`${guess.option} ${guess.column}`)}
        <Field
          label={guess.option === 'type' ? `${guess.column}` : `${guess.column}: ${guess.label}`}
        >
          {#snippet children(control)}<GuessControl {guess} {...control} />{/snippet}
        </Field>
      {:else}
        <p class="soft small">No column has such a name.</p>
      {/each}
    </div>
  {/snippet}
</ShowMore>
