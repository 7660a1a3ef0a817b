<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { counted } from '../../../core/wording/text.ts';
  import EmptyState from '../../components/EmptyState.svelte';
  import RowNumbers from '../../components/RowNumbers.svelte';
  import ShowMore from '../../components/ShowMore.svelte';
  import { jobs } from '../../state/jobs.svelte.ts';
  import { refsOf, type Settings } from '../../state/settings.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import AddRule from './AddRule.svelte';
  import { addedRuleText } from './relations.ts';

  const { settings }: { settings: Settings } = $props();
  const source = $derived(settings.source.ref);
  const { columns, mode, rulesOff: off, rulesAdded } = $derived(settings.recipe);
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
    All or nearly all rows of your table obey these. A ticked rule holds in every released row, in {mode}
    mode. Untick one that is only a coincidence.
  </p>
  <button
    class="button"
    disabled={mode !== 'realistic'}
    title={mode === 'realistic' ? undefined : 'In realistic mode only'}
    onclick={() => (isAdding = true)}
  >
    <Plus size={15} />Add a rule…
  </button>
</div>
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
          {#each shown as { id, text, breaches } (id)}
            <li class="stack tight">
              <label class="check">
                <input
                  type="checkbox"
                  bind:checked={() => !off.includes(id), (on) => keep(id, on)}
                />{text}
              </label>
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

<style>
  li {
    padding: 10px var(--space-4);
  }
</style>
