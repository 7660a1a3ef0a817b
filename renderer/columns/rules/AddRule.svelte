<script lang="ts">
  import { untrack } from 'svelte';
  import type { AddedRule } from '../../../core/recipe/recipe.ts';
  import Callout from '../../components/Callout.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import ColumnSelect from '../../components/ColumnSelect.svelte';
  import { callEngine } from '../../state/engine.ts';
  import { reviewedColumns, type Settings } from '../../state/settings.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { RELATION_FORMS } from './relations.ts';

  const { settings, onclose }: { settings: Settings; onclose: () => void } = $props();
  const names = untrack(() => reviewedColumns(settings.recipe));
  const picked = $state(
    untrack(() => [...new Set([...reviewedColumns(settings.recipe, ['number']), ...names])]),
  );
  let relation = $state<AddedRule['relation']>('order');
  let more = $state(0);
  let problem = $state('');
  let isChecking = $state(false);
  const { slots, isOpenEnded } = $derived(RELATION_FORMS[relation]);
  const labels = $derived([
    ...slots,
    ...new Array<string>(isOpenEnded ? more : 0).fill(slots[slots.length - 1]),
  ]);

  /** The engine tries the rule first, so that one that cannot be kept is refused here. */
  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const rulesAdded = [
      ...(settings.recipe.rulesAdded ?? []),
      { relation, columns: labels.map((_, at) => picked[at] ?? names[0]) },
    ];
    isChecking = true;
    try {
      const recipe = { ...settings.recipe, rulesAdded };
      await callEngine('listRules', { source: settings.source.ref, recipe });
      workspace.change({ rulesAdded });
      onclose();
    } catch (error) {
      problem = (error as Error).message;
    }
    isChecking = false;
  }
</script>

<Dialog title="Add a rule" oncancel={onclose}>
  <form class="stack" onsubmit={add}>
    <Field
      label="Kind of rule"
      hint="It will hold in every released row, whatever your table says."
    >
      {#snippet children(control)}
        <select {...control} bind:value={relation}>
          {#each Object.entries(RELATION_FORMS) as [value, { name }] (value)}<option {value}>
              {name}
            </option>{/each}
        </select>
      {/snippet}
    </Field>
    {#each labels as label, at (at)}<ColumnSelect {label} {names} bind:value={picked[at]} />{/each}
    {#if isOpenEnded && labels.length < names.length}
      <p><button class="link" type="button" onclick={() => more++}>One more column</button></p>
    {/if}
    {#if problem}<Callout tone="stop" role="alert"><p>{problem}</p></Callout>{/if}
    <div class="row end">
      <button class="button" type="button" onclick={onclose}>Cancel</button>
      <button class="button primary" disabled={isChecking}>Add the rule</button>
    </div>
  </form>
</Dialog>
