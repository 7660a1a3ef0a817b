<!-- @component What the steward knows without the source, so that the budget need not buy it. -->
<script lang="ts">
  import type { ColumnRecipe, MOST_DECLARED_PEOPLE } from '../../core/recipe/recipe.ts';
  import Field from '../components/Field.svelte';
  import ShowMore from '../components/ShowMore.svelte';
  import { reviewedColumns, type Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const MOST_PEOPLE: typeof MOST_DECLARED_PEOPLE = 5_000_000;
  const ENDS = [
    { end: 'min', word: 'Lowest' },
    { end: 'max', word: 'Highest' },
  ] as const;

  const { settings }: { settings: Settings } = $props();
  const { columns, privacy } = $derived(settings.recipe);
  const declarable = $derived.by(() => {
    const ranged = reviewedColumns(settings.recipe, ['number', 'date', 'weight']);
    const labelled = reviewedColumns(settings.recipe, ['category', 'group']);
    return columns.flatMap((column) => {
      if (labelled.includes(column.name)) return [{ column, hasRange: false }];
      return ranged.includes(column.name) && column.type !== 'text'
        ? [{ column, hasRange: true }]
        : [];
    });
  });

  function shown({ type }: ColumnRecipe, bound: number | undefined): string {
    if (bound === undefined) return '';
    return type === 'date' ? new Date(bound).toISOString().slice(0, 10) : String(bound);
  }

  function setBound(column: ColumnRecipe, end: 'min' | 'max', input: HTMLInputElement): void {
    if (!input.reportValidity()) return;
    const bound = input.value === '' ? undefined : input.valueAsNumber;
    workspace.changeColumns([column.name], (own) => ({ ...own, [end]: bound }));
  }

  function setLabels({ name }: ColumnRecipe, text: string): void {
    const lines = text.split('\n').map((line) => line.trim());
    const labels = lines.filter(Boolean);
    workspace.changeColumns([name], (own) => ({
      ...own,
      labels: labels.length > 0 ? labels : undefined,
    }));
  }

  function setPeople(input: HTMLInputElement): void {
    const people = input.value === '' ? undefined : input.valueAsNumber;
    if (input.reportValidity()) workspace.change({ privacy: { ...privacy, people } });
  }

  function setSpelling(isPublic: boolean): void {
    workspace.change({ privacy: { ...privacy, plainSpelling: isPublic ? undefined : true } });
  }
</script>

<p class="small">
  All of this is optional. What you declare need not be found from your table, which leaves less
  noise in the relations between columns. A declared label can appear even if it is rare. Take these
  from the questionnaire or the codebook, <strong>never from the table</strong>: they are not
  protected.
</p>
<ShowMore items={declarable} step={50}>
  {#snippet children(rows)}
    <table class="table">
      <thead><tr><th>Column</th><th>Its possible range or labels</th></tr></thead>
      <tbody>
        {#each rows as { column, hasRange } (column.name)}
          <tr>
            <th scope="row">{column.name}</th>
            <td>
              <div class="row">
                {#if hasRange}
                  {#each ENDS as { end, word } (end)}
                    <input
                      class="grow"
                      type={column.type === 'date' ? 'date' : 'number'}
                      step="any"
                      placeholder={word}
                      aria-label="{word} possible {column.name}"
                      value={shown(column, column[end])}
                      onchange={(event) => setBound(column, end, event.currentTarget)}
                    />
                  {/each}
                {:else}
                  <textarea
                    class="grow"
                    rows="2"
                    placeholder="One label on each line"
                    aria-label="Possible labels of {column.name}"
                    value={column.labels?.join('\n') ?? ''}
                    onchange={(event) => setLabels(column, event.currentTarget.value)}></textarea>
                {/if}
              </div>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/snippet}
</ShowMore>
<Field
  label="Number of people"
  hint="Only if it has been published. Otherwise it is counted with noise."
>
  {#snippet children(control)}
    <input
      {...control}
      class="people"
      type="number"
      min="1"
      max={MOST_PEOPLE}
      value={privacy?.people ?? ''}
      onchange={(event) => setPeople(event.currentTarget)}
    />
  {/snippet}
</Field>
<label class="check small">
  <input type="checkbox" bind:checked={() => !privacy?.plainSpelling, setSpelling} />
  The date pattern and currency sign that most cells show are public. Untick this for ISO dates and bare
  numbers.
</label>

<style>
  .people {
    width: 160px;
  }
</style>
