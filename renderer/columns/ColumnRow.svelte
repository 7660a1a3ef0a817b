<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column';
  import Shapes from '@lucide/svelte/icons/shapes';
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import type { Role } from '../../core/recipe/recipe.ts';
  import TypeIcon from '../components/TypeIcon.svelte';
  import { runs } from '../state/runs.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { ROLE_NAMES } from '../wording/names.ts';
  import { formatValue } from '../../core/wording/numbers.ts';
  import { detailTags } from './column-form.ts';
  import type { ColumnEntry, ColumnList } from './column-list.svelte.ts';
  import { tallyInPlaceOfChart } from './profile-text.ts';
  import Sparkline from './Sparkline.svelte';
  import TreatAsMissing from './TreatAsMissing.svelte';

  interface Props {
    entry: ColumnEntry;
    list: ColumnList;
    onopen: (dialog: 'settings' | 'cells' | 'sides') => void;
  }

  const { entry, list, onopen }: Props = $props();
  const { name, settings, profile } = $derived(entry);
  const keepsValues = $derived(!['drop', 'id', 'unit'].includes(settings.role));
  const { rowCount } = $derived(list.settings.source);
  const tally = $derived(tallyInPlaceOfChart(entry, rowCount));

  function giveRole(role: Role): void {
    workspace.changeColumns([name], (column) => ({ ...column, role }));
  }
</script>

<tr class:dropped={settings.role === 'drop'}>
  <td>
    <input
      type="checkbox"
      aria-label="Select {name}"
      bind:checked={() => list.ticks.has(name), (on) => list.tick([entry], on)}
    />
  </td>
  <th scope="row">
    <span class="row">
      <TypeIcon type={entry.type} /><strong>{name}</strong>
    </span>
    {#if entry.description}<p>{entry.description}</p>{/if}
    <p class="soft">{entry.reason}</p>
    {#if keepsValues}
      <p class="row wrap">
        {#each detailTags(settings) as tag (tag)}<span class="tag clip">{tag}</span>{/each}
        <TreatAsMissing settings={list.settings} {name} />
      </p>
    {/if}
  </th>
  <td class="chart soft">
    {#if tally}{tally}{:else}<Sparkline column={entry} />{/if}
  </td>
  <td class="number soft">{formatValue(profile.blanks / rowCount, 'share')}</td>
  <td>
    <select aria-label="Role of {name}" bind:value={() => settings.role, giveRole}>
      {#each entry.roles as role (role)}<option value={role}>{ROLE_NAMES[role]}</option>{/each}
    </select>
  </td>
  <td>
    <span class="row tools">
      <button
        class="button quiet"
        aria-label="Cells of {name}"
        title="How the cells are understood, and coarsening"
        disabled={!keepsValues}
        onclick={() => onopen('cells')}
      >
        <Shapes size={16} />
      </button>
      <button
        class="button quiet"
        aria-label="Settings of {name}"
        title="Bounds, rounding and codes that mean missing"
        disabled={!keepsValues}
        onclick={() => onopen('settings')}
      >
        <Sliders size={16} />
      </button>
      {#if runs.current}
        <button
          class="button quiet"
          aria-label="{name}, before and after"
          title="Source and release side by side"
          disabled={!keepsValues}
          onclick={() => onopen('sides')}
        >
          <ChartColumn size={16} />
        </button>
      {/if}
    </span>
  </td>
</tr>

<style>
  .tools {
    gap: 0;
  }

  /* It takes the room that the other cells leave, however long its text. */
  tr > th {
    max-width: 0;
    padding: var(--space-2) var(--space-1);
  }

  td:last-child {
    padding: 0;
  }

  th .row {
    gap: 0 6px;
    overflow-wrap: anywhere;
  }

  p {
    margin-left: 19px;
    font-size: var(--text-xs);
  }

  input {
    display: block;
    margin-left: var(--space-1);
  }

  select {
    width: 100%;
    min-width: max-content;
  }

  .chart {
    font-size: var(--text-xs);
  }

  .dropped strong {
    color: var(--ink-soft);
    text-decoration: line-through;
  }

  .dropped .chart {
    --source: var(--line-strong);
  }
</style>
