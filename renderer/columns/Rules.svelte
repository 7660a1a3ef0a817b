<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import { untrack } from 'svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import ShowMore from '../components/ShowMore.svelte';
  import { jobs } from '../state/jobs.svelte.ts';
  import type { Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { settings }: { settings: Settings } = $props();
  const source = $derived(settings.source.ref);
  const { columns, mode, rulesOff: off } = $derived(settings.recipe);

  // Switching a rule does not change which rules there are, so it starts no new search.
  const found = $derived.by(() => {
    const recipe = { ...untrack(() => settings.recipe), columns, mode };
    return jobs.call('Looking for rules', 'listRules', { source, recipe });
  });

  function keep(id: string, on: boolean): void {
    workspace.change({ rulesOff: on ? off.filter((other) => other !== id) : [...off, id].sort() });
  }
</script>

{#await found then rules}
  {#if rules?.length}
    <p class="soft">
      Every row of your table obeys these. A ticked rule holds in every released row too, in {mode} mode.
      Untick one that is only a coincidence.
    </p>
    <ShowMore items={rules} step={100}>
      {#snippet children(shown)}
        <ul class="card plain divided">
          {#each shown as { id, text } (id)}
            <li>
              <label class="check">
                <input
                  type="checkbox"
                  bind:checked={() => !off.includes(id), (on) => keep(id, on)}
                />{text}
              </label>
            </li>
          {/each}
        </ul>
      {/snippet}
    </ShowMore>
  {:else if rules}
    <EmptyState
      icon={Link}
      title="No rules were found"
      text="A rule is something that every row obeys, such as a total that is the sum of its parts, or one date that never comes before another."
    />
  {/if}
{/await}

<style>
  label {
    padding: var(--space-3) var(--space-4);
  }
</style>
