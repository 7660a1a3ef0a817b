<!-- @component The condition that rows must meet: as menus where they can say it, or else as a formula. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Field from '../../components/Field.svelte';
  import type { Settings } from '../../state/settings.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import ClauseMenus from './ClauseMenus.svelte';
  import { conditionIn, conditionText, type Clause, type Condition } from './condition.ts';

  const { settings }: { settings: Settings } = $props();
  const source = $derived(settings.source);
  const where = $derived(settings.recipe.where);
  const types = $derived(new Map(source.columns.map(({ name, type }) => [name, type])));

  /** The menus as they stand, unfinished ones included. Undo or a recipe overrules them. */
  let draft = $state.raw<Condition>();
  let wantsFormula = $state(false);
  const menus = $derived(
    draft && conditionText(draft, types) === where ? draft : conditionIn(where, types),
  );

  function use(condition: Condition): void {
    draft = condition;
    workspace.setCondition(conditionText(condition, types));
  }

  function replace({ join, clauses }: Condition, at: number, clause: Clause | undefined): void {
    use({
      join,
      clauses: [...clauses.slice(0, at), ...(clause ? [clause] : []), ...clauses.slice(at + 1)],
    });
  }
</script>

{#if menus && !wantsFormula}
  {@const { join, clauses } = menus}
  <div class="stack tight">
    <div class="row small">
      <strong>Keep only the rows that meet {clauses.length > 1 ? '' : 'a condition'}</strong>
      {#if clauses.length > 1}
        <select
          aria-label="How many of the conditions"
          value={join}
          onchange={(event) =>
            use({ clauses, join: event.currentTarget.value as Condition['join'] })}
        >
          <option value="AND">all of these</option>
          <option value="OR">any of these</option>
        </select>
      {/if}
    </div>
    {#each clauses as clause, at (at)}
      <ClauseMenus
        {clause}
        number={at + 1}
        source={source.ref}
        {types}
        onchange={(changed) => replace(menus, at, changed)}
      />
    {/each}
    <div class="row">
      <button
        class="button"
        onclick={() => replace(menus, clauses.length, { column: '', test: '=', value: '' })}
      >
        <Plus size={15} />Add a condition
      </button>
      <button class="button quiet" onclick={() => (wantsFormula = true)}>Write a formula</button>
    </div>
  </div>
{:else}
  <Field
    label="Keep only the rows where"
    hint="As in Excel, with columns in square brackets: AND([Age]>=18, YEAR([Seen])=2024)"
  >
    {#snippet children(control)}
      <div class="row">
        <input
          {...control}
          class="grow"
          value={where ?? ''}
          oninput={({ currentTarget: { value } }) => {
            wantsFormula = true;
            workspace.setCondition(value.trim() === '' ? undefined : value);
          }}
        />
        <button class="button quiet" disabled={!menus} onclick={() => (wantsFormula = false)}>
          Use menus
        </button>
      </div>
    {/snippet}
  </Field>
{/if}
