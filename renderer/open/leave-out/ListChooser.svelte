<!-- @component The list of people who opted out or withdrew. -->
<script lang="ts">
  import type { Settings } from '../../state/settings.ts';
  import { workspace } from '../../state/workspace.svelte.ts';

  const { settings }: { settings: Settings } = $props();
  const { source, exclude } = $derived(settings);
</script>

<div class="stack tight">
  <strong class="small">Leave out those who opted out or withdrew</strong>
  <div class="row wrap small">
    <button class="button" onclick={() => workspace.chooseList()}>
      {exclude ? 'Choose another list…' : 'Choose a list of ids…'}
    </button>
    {#if exclude}
      <label class="row">
        {exclude.name} has ids from
        <select
          aria-label="The column that {exclude.name} has ids from"
          value={exclude.by?.[0] ?? ''}
          onchange={({ currentTarget: { value } }) =>
            workspace.useList({ ...exclude, by: value === '' ? undefined : [value] })}
        >
          <option value="">the column that fits</option>
          {#each source.columns as { name } (name)}<option value={name}>{name}</option>{/each}
        </select>
      </label>
      <button class="button quiet" onclick={() => workspace.useList(undefined)}>
        Remove the list
      </button>
    {:else}
      <p class="soft">
        A spreadsheet or text file, one id to a row. They leave with all their rows.
      </p>
    {/if}
  </div>
</div>

<style>
  select {
    max-width: 200px;
  }
</style>
