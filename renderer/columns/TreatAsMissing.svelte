<!-- @component One click for the values of a column that may stand for "not known", if any. -->
<script lang="ts">
  import type { Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { settings, name }: { settings: Settings; name: string } = $props();

  function suspectsOf(at: number): (number | string)[] {
    const codes = settings.recipe.columns[at].missingCodes ?? [];
    return settings.source.columns[at].profile.suspectedCodes.filter(
      (code) => !codes.includes(code),
    );
  }

  const names = $derived(settings.recipe.columns.map((column) => column.name));
  const suspects = $derived(suspectsOf(names.indexOf(name)));
  const alike = $derived(
    suspects.length > 0
      ? names.filter((_, at) => suspectsOf(at).some((code) => suspects.includes(code)))
      : [],
  );

  function treat(chosen: readonly string[], keepMissingCodes?: true): void {
    workspace.changeColumns(chosen, (column) => ({
      ...column,
      missingCodes: [...(column.missingCodes ?? []), ...suspectsOf(names.indexOf(column.name))],
      keepMissingCodes,
    }));
  }
</script>

{#if suspects.length > 0}
  <button class="link" onclick={() => treat([name])}>
    Treat {suspects.join(' and ')} as missing
  </button>
  <button
    class="link"
    title="It is not averaged, and comes back as itself"
    onclick={() => treat(alike, true)}
  >
    Keep as a code{alike.length > 1 ? ` in all ${alike.length} columns` : ''}
  </button>
{/if}
