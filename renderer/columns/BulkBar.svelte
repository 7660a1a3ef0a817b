<script lang="ts">
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import type { Role } from '../../core/recipe/recipe.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { ROLE_NAMES, ROLES } from '../wording/names.ts';
  import { count, counted } from '../../core/wording/text.ts';
  import type { ColumnList } from './column-list.svelte.ts';

  const { list, onedit }: { list: ColumnList; onedit: () => void } = $props();
  const roles = $derived(
    ROLES.filter((role) => list.ticked.some((one) => one.roles.includes(role))),
  );
  const isOneType = $derived(list.ticked.every(({ type }) => type === list.ticked[0].type));
  let chosen = $state<Role>();

  function giveRole(role: Role): void {
    const able = list.ticked.filter((entry) => entry.roles.includes(role)).map(({ name }) => name);
    const unable = list.ticked.length - able.length;
    workspace.changeColumns(able, (column) => ({ ...column, role }));
    const rest = unable > 0 ? ` ${count(unable)} of another type cannot take it.` : '';
    messages.tell(`Gave ${counted(able.length, 'column')} the role “${ROLE_NAMES[role]}”.${rest}`);
  }
</script>

<div class="row small" role="group" aria-label="Selected columns">
  <strong class="grow">{count(list.ticked.length)} selected</strong>
  <select aria-label="Role for the selected columns" bind:value={chosen}>
    <option value={undefined} disabled>Choose a role</option>
    {#each roles as role (role)}<option value={role}>{ROLE_NAMES[role]}</option>{/each}
  </select>
  <button class="button" disabled={!chosen} onclick={() => chosen && giveRole(chosen)}>
    Give this role
  </button>
  <button
    class="button"
    disabled={!isOneType}
    title={isOneType ? undefined : 'Select columns of one type'}
    onclick={onedit}
  >
    <Sliders size={15} />Settings…
  </button>
  <button class="button quiet" onclick={() => list.ticks.clear()}>Select none</button>
</div>

<style>
  /* Below the list to the eye, so that no row jumps; before it to the Tab key. */
  div {
    position: sticky;
    order: 1;
    z-index: 1;
    bottom: var(--space-3);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    border: 1px solid var(--accent);
    border-radius: var(--radius-lg);
    background: var(--accent-wash);
    box-shadow: var(--shadow-lg);
  }
</style>
