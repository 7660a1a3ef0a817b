<script lang="ts">
  import type { ColumnRecipe } from '../../../core/recipe/recipe.ts';
  import { percent } from '../../../core/wording/numbers.ts';
  import { counted, listed } from '../../../core/wording/text.ts';
  import type { SourceRef } from '../../../electron/protocol/methods.ts';
  import type { ColumnPreview } from '../../../electron/protocol/views.ts';
  import { jobs } from '../../state/jobs.svelte.ts';

  const { source, settings }: { source: SourceRef; settings: ColumnRecipe } = $props();
  let preview = $state.raw<ColumnPreview>();

  // Calls are answered in order, so the last answer is for the last settings.
  $effect(() => {
    void jobs
      .call('Trying it', 'previewColumn', { source, settings })
      .then((made) => (preview = made));
  });
</script>

{#if preview}
  {@const { examples, distinct, rareShare, parts } = preview}
  <div class="card">
    <table class="table" aria-label="Examples">
      <thead><tr><th>In your table</th><th>Becomes, and is then anonymized</th></tr></thead>
      <tbody>
        {#each examples as [before, after] (before)}<tr>
            <td>{before}</td><td>{after ?? '(blank)'}</td>
          </tr>{/each}
      </tbody>
    </table>
  </div>
  <p class="soft small" role="status">
    {counted(distinct, 'different value')}.
    {#if parts.length > 1}
      Anonymized as {counted(parts.length, 'part')}: {listed(parts, 4)}.
    {:else if rareShare > 0 && ['category', 'group', 'cluster'].includes(settings.role)}
      At least {percent(rareShare)} of the rows have one that is too rare to be released.
    {/if}
  </p>
{/if}
