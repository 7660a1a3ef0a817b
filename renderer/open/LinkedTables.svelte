<!-- @component The tables with further rows about the same people: those on offer, and those linked. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { counted, listed, quoted } from '../../core/wording/text.ts';
  import Callout from '../components/Callout.svelte';
  import { jobs } from '../state/jobs.svelte.ts';
  import { refsOf, reviewedColumns, type OpenSource, type Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { linkableSheetsOf } from './linkable-sheets.ts';

  const { study }: { study: Settings } = $props();
  const source: OpenSource = $derived(study.source);
  const entries = $derived(study.recipe.linked ?? []);
  const linkable = $derived(
    linkableSheetsOf(
      source,
      untrack(() => study.recipe),
    ),
  );
  // The answer can come after a further table was linked, so it carries the tables that it is about.
  const examined = $derived.by(async () => {
    const { linked, recipe } = study;
    const request = { ...refsOf(study), recipe };
    const links = linked && (await jobs.call('Joining the tables', 'examineLinks', request));
    return links?.map((link, at) => ({
      ...link,
      entry: (recipe.linked ?? [])[at],
      rowCount: linked?.[at].rowCount ?? 0,
    }));
  });
  const isLinked = (sheet: string): boolean =>
    entries.some(({ name, from }) => from === 'sheet' && name === sheet);

  async function linkSheets(sheets: readonly string[]): Promise<void> {
    for (const sheet of sheets) await workspace.link(sheet);
  }
</script>

{#await linkable then sheets}
  {@const offered = sheets.filter((sheet) => !isLinked(sheet))}
  {#if offered.length > 0}
    {@const isOne = offered.length === 1}
    <Callout
      tone="info"
      title="{isOne ? 'Sheet' : 'Sheets'} {listed(offered.map(quoted))} {isOne
        ? 'is'
        : 'are'} about the same people"
    >
      <p>Linked tables are released together, and still join by a fresh id.</p>
      {#snippet actions()}
        <button class="button" onclick={() => linkSheets(offered)}>
          Link {isOne ? 'it' : 'them'}
        </button>
      {/snippet}
    </Callout>
  {/if}
{/await}

{#await examined then links}
  {#if links}
    <ul class="card plain divided" aria-label="Linked tables">
      {#each links as { entry, rowCount, people, orphans, problem }, at (entry.name)}
        <li class="stack tight">
          <div class="row">
            <strong>{entry.name}</strong>
            <p class="grow soft small">
              {#if !problem}
                {counted(rowCount, 'row')} of {counted(people, 'person', 'people')}, linked by {listed(
                  reviewedColumns(entry, ['unit']).map(quoted),
                )}.
                {#if orphans > 0}
                  Left out, as nobody’s: {counted(orphans, 'row')}.
                  <button
                    class="link"
                    onclick={() => workspace.changeLink(at + 1, { orphans: undefined })}
                  >
                    Undo
                  </button>
                {/if}
              {/if}
            </p>
            <button
              class="button quiet"
              aria-label="Unlink {entry.name}"
              onclick={() => workspace.unlink(at + 1)}
            >
              Unlink
            </button>
          </div>
          {#if problem}
            <Callout tone="caution" role="alert">
              <p>{problem.message}</p>
              {#snippet actions()}
                {#if problem.code === 'orphans'}
                  <button
                    class="button"
                    onclick={() => workspace.changeLink(at + 1, { orphans: 'omit' })}
                  >
                    Leave these rows out
                  </button>
                {/if}
              {/snippet}
            </Callout>
          {/if}
        </li>
      {/each}
    </ul>
  {/if}
{/await}

<style>
  li {
    padding: var(--space-2) var(--space-4);
  }
</style>
