<script lang="ts">
  import { matchesSearch } from './search.ts';
  import SearchBox from './SearchBox.svelte';

  const MOST_WITHOUT_SEARCH = 20;

  interface Props {
    legend: string;
    names: readonly string[];
    ticked: readonly string[];
  }

  let { legend, names, ticked = $bindable() }: Props = $props();
  let search = $state('');

  function tick(name: string, on: boolean): void {
    ticked = on ? [...ticked, name] : ticked.filter((other) => other !== name);
  }
</script>

<fieldset class="stack tight small">
  <legend>
    {legend}
    <span class="soft">({names.filter((name) => ticked.includes(name)).length} ticked)</span>
  </legend>
  {#if names.length > MOST_WITHOUT_SEARCH}
    <SearchBox label="Find a column" bind:value={search} />
  {/if}
  <div class="stack tight">
    {#each names.filter((name) => matchesSearch(name, search)) as name (name)}
      <label class="check">
        <input type="checkbox" bind:checked={() => ticked.includes(name), (on) => tick(name, on)} />
        {name}
      </label>
    {/each}
  </div>
</fieldset>

<style>
  legend {
    margin-bottom: var(--space-1);
    font-weight: 550;
  }

  div {
    height: 164px;
    padding: 10px;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
</style>
