<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import Plus from '@lucide/svelte/icons/plus';
  import Sigma from '@lucide/svelte/icons/sigma';
  import { untrack } from 'svelte';
  import { counted, quoted } from '../../../core/wording/text.ts';
  import EmptyState from '../../components/EmptyState.svelte';
  import RowNumbers from '../../components/RowNumbers.svelte';
  import ShowMore from '../../components/ShowMore.svelte';
  import { jobs } from '../../state/jobs.svelte.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { refsOf, reviewedColumns, type Settings } from '../../state/settings.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import AddRule from './AddRule.svelte';
  import FormulaEditor from './FormulaEditor.svelte';
  import { addedRuleText } from './relations.ts';

  const { settings }: { settings: Settings } = $props();
  const source = $derived(settings.source.ref);
  const { columns, mode, rulesOff: off, rulesAdded } = $derived(settings.recipe);
  const released = $derived(reviewedColumns(settings.recipe));
  const written = $derived(
    columns.filter(({ name, formula }) => formula !== undefined && released.includes(name)),
  );
  const keepsFormulas = $derived(mode === 'realistic' || mode === 'private');
  let isAdding = $state(false);

  // Switching a rule does not change which rules there are, so it starts no new search.
  const found = $derived.by(() => {
    const recipe = { ...untrack(() => settings.recipe), columns, mode, rulesAdded };
    const { study } = untrack(() => settings);
    const request = study
      ? { ...refsOf(study), recipe: study.recipe, table: untrack(() => workspace.shown) }
      : { source, recipe };
    return jobs.call('Looking for rules', 'listRules', request);
  });

  function keep(id: string, on: boolean): void {
    workspace.change({ rulesOff: on ? off.filter((other) => other !== id) : [...off, id].sort() });
  }
</script>

<div class="row">
  <p class="soft grow">
    {#if mode === 'private'}Guaranteed mode takes no rules from your table. It keeps the formulas
      that you write.{:else}
      All or nearly all rows of your table obey these. A ticked rule holds in every released row, in {mode}
      mode. Untick one that is only a coincidence.
    {/if}
  </p>
  <button
    class="button"
    disabled={mode !== 'realistic'}
    title={mode === 'realistic' ? undefined : 'In realistic mode only'}
    onclick={() => (isAdding = true)}
  >
    <Plus size={15} />Add a rule…
  </button>
  <button
    class="button"
    disabled={!keepsFormulas || released.length < 2}
    title={keepsFormulas ? undefined : 'In realistic and guaranteed mode only'}
    onclick={() => (navigation.formula = { column: released[released.length - 1] })}
  >
    <Sigma size={15} />Add a formula…
  </button>
</div>
{#each written as { name, formula } (name)}
  <p class="row small">
    <span class="tag">Formula</span><span class="formula">
      {quoted(name)} = <code>{formula}</code>
    </span>
    <button
      class="link"
      aria-label="Edit the formula for {name}"
      onclick={() => (navigation.formula = { column: name })}
    >
      Edit
    </button>
    <button
      class="link"
      aria-label="Remove the formula for {name}"
      onclick={() => workspace.changeColumns([name], (own) => ({ ...own, formula: undefined }))}
    >
      Remove
    </button>
  </p>
{/each}
{#each rulesAdded ?? [] as rule, at (at)}
  <p class="row small">
    <span class="tag">Added</span>{addedRuleText(rule)}
    <button
      class="link"
      onclick={() =>
        workspace.change({ rulesAdded: rulesAdded?.filter((other) => other !== rule) })}
    >
      Remove
    </button>
  </p>
{/each}
{#await found then rules}
  {#if rules?.length}
    <ShowMore items={rules} step={100}>
      {#snippet children(shown)}
        <ul class="card plain divided">
          {#each shown as { id, kind, text, breaches, computed } (id)}
            <li class="stack tight">
              <label class="check">
                <input
                  type="checkbox"
                  bind:checked={() => !off.includes(id), (on) => keep(id, on)}
                />{text}
              </label>
              {#if computed && kind !== 'formula' && released.includes(computed.result)}
                {@const { result: column, formula: draft } = computed}
                <p class="row small soft">
                  <code class="clip">{draft}</code>
                  <button
                    class="link"
                    aria-label="Edit the formula for {column}"
                    onclick={() => (navigation.formula = { column, draft })}
                  >
                    Edit
                  </button>
                </p>
              {/if}
              {#if breaches.count > 0}
                <RowNumbers
                  title="{counted(
                    breaches.count,
                    'row of your table breaks',
                    'rows of your table break',
                  )} it"
                  rows={breaches}
                />
              {/if}
            </li>
          {/each}
        </ul>
      {/snippet}
    </ShowMore>
  {:else if rules}
    <EmptyState
      icon={Link}
      title="No rules were found"
      text="A rule is something that the rows obey, such as a total that is the sum of its parts, or one date that never comes before another."
    />
  {/if}
{/await}
{#if isAdding}<AddRule {settings} onclose={() => (isAdding = false)} />{/if}
{#if navigation.formula}
  <FormulaEditor
    {settings}
    start={navigation.formula}
    onclose={() => (navigation.formula = undefined)}
  />
{/if}

<style>
  .formula {
    overflow-wrap: anywhere;
  }

  li {
    padding: 10px var(--space-4);
  }
</style>
