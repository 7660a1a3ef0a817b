<script lang="ts">
  import SearchBox from '../components/SearchBox.svelte';
  import ShowMore from '../components/ShowMore.svelte';
  import { runs } from '../state/runs.svelte.ts';
  import type { Settings } from '../state/settings.ts';
  import { ROLE_NAMES, ROLES } from '../wording/names.ts';
  import { count, counted } from '../../core/wording/text.ts';
  import BulkBar from './BulkBar.svelte';
  import CellsDialog from './cells/CellsDialog.svelte';
  import { ColumnList, type ColumnEntry } from './column-list.svelte.ts';
  import ColumnDialog from './ColumnDialog.svelte';
  import ColumnRow from './ColumnRow.svelte';
  import SideBySide from './SideBySide.svelte';

  const AT_A_TIME = 100;

  const { settings }: { settings: Settings } = $props();
  const list = new ColumnList(() => settings);
  const roles = $derived(ROLES.filter((role) => role === list.role || list.countOf(role) > 0));
  const allTicked = $derived(list.found.length > 0 && list.ticked.length === list.found.length);
  let opened = $state.raw<{
    dialog: 'settings' | 'cells' | 'sides';
    entries: readonly ColumnEntry[];
  }>();
  const onclose = (): void => (opened = undefined);
</script>

<div class="row wrap">
  <SearchBox label="Find a column" bind:value={list.search} />
  <div class="row end wrap grow" role="group" aria-label="Show only">
    {#each roles as role (role)}
      <button
        class="filter"
        aria-pressed={list.role === role}
        onclick={() => (list.role = list.role === role ? undefined : role)}
      >
        {ROLE_NAMES[role]} <strong>{count(list.countOf(role))}</strong>
      </button>
    {/each}
  </div>
</div>

{#if list.ticked.length > 0}<BulkBar
    {list}
    onedit={() => (opened = { dialog: 'settings', entries: list.ticked })}
  />{/if}
<ShowMore items={list.found} step={AT_A_TIME}>
  {#snippet children(shown)}
    <div class="card">
      <table class="table" aria-label="Columns">
        <thead>
          <tr>
            <td class="narrow">
              <input
                type="checkbox"
                aria-label="Select all {counted(list.found.length, 'column')}"
                indeterminate={list.ticked.length > 0 && !allTicked}
                bind:checked={() => allTicked, (on) => list.tick(list.found, on)}
              />
            </td>
            <th class="name">Column, and why it has this role</th>
            <th class="values">Values</th>
            <th class="blank number">Blank</th>
            <th>Role</th>
            <th><span class="unseen">Settings</span></th>
          </tr>
        </thead>
        <tbody>
          {#each shown as entry (entry.name)}
            <ColumnRow
              {entry}
              {list}
              onopen={(dialog) => (opened = { dialog, entries: [entry] })}
            />
          {:else}
            <tr><td class="none soft" colspan="6">No column fits the search.</td></tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/snippet}
</ShowMore>

{#if opened?.dialog === 'settings'}
  <ColumnDialog entries={opened.entries} {onclose} />
{:else if opened?.dialog === 'cells'}
  <CellsDialog source={settings.source.ref} settings={opened.entries[0].settings} {onclose} />
{:else if opened && runs.current}
  <SideBySide run={runs.current} name={opened.entries[0].name} {onclose} />
{/if}

<style>
  .filter {
    padding: 3px 10px;
    border: 1px solid var(--line);
    border-radius: 14px;
    background: var(--surface);
    color: var(--ink-soft);
    font-size: var(--text-xs);
  }

  .filter:is(:hover, [aria-pressed='true']) {
    border-color: var(--accent);
    color: var(--accent);
  }

  .filter[aria-pressed='true'] {
    background: var(--accent-wash);
  }

  thead {
    height: 38px;
  }

  input {
    display: block;
    margin-left: var(--space-1);
  }

  .name {
    width: 100%;
    padding-left: var(--space-1);
  }

  .narrow {
    min-width: 44px;
  }

  .values {
    min-width: 120px;
  }

  .blank {
    min-width: 68px;
  }

  .none {
    padding: var(--space-6);
    text-align: center;
  }
</style>
