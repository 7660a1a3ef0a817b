<script lang="ts">
  import { untrack } from 'svelte';
  import { count, counted } from '../../../core/wording/text.ts';
  import type { FormulaView } from '../../../electron/protocol/views.ts';
  import Callout from '../../components/Callout.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import RowNumbers from '../../components/RowNumbers.svelte';
  import ColumnSelect from '../../components/ColumnSelect.svelte';
  import { callEngine } from '../../state/engine.ts';
  import { reviewedColumns, type Settings } from '../../state/settings.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import FormulaInput from './FormulaInput.svelte';

  interface Props {
    settings: Settings;
    start: { column: string; draft?: string };
    onclose: () => void;
  }

  const PAUSE_MS = 150;
  const CHARACTERS_AROUND = 20;

  const { settings, start, onclose }: Props = $props();
  const names = untrack(() => reviewedColumns(settings.recipe));
  const saved = untrack(
    () => settings.recipe.columns.find(({ name }) => name === start.column)?.formula,
  );
  let column = $state(untrack(() => start.column));
  let formula = $state(untrack(() => start.draft ?? saved ?? ''));
  let tried = $state.raw<{ column: string; formula: string; view: FormulaView }>();
  // A count is never shown for a formula that has changed since.
  const view = $derived(
    tried?.column === column && tried.formula === formula ? tried.view : undefined,
  );

  $effect(() => {
    const own = { column, formula };
    if (formula.trim() === '') return;
    const timer = setTimeout(async () => {
      const request = { source: settings.source.ref, recipe: settings.recipe, ...own };
      const answer = await callEngine('tryFormula', request).catch((error: Error) => ({
        problem: error.message,
      }));
      tried = { ...own, view: answer };
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  });

  function keep(event: SubmitEvent): void {
    event.preventDefault();
    workspace.changeColumns([column], (own) => ({ ...own, formula: formula.trim() }));
    onclose();
  }
</script>

<Dialog title="Formula" oncancel={onclose}>
  <form class="stack" onsubmit={keep}>
    <ColumnSelect label="This column" {names} bind:value={column} />
    <Field
      label="is worked out as"
      hint="As in Excel, with [ before a column’s name: ROUND([gross]*0.7, 2)"
    >
      {#snippet children(control)}
        <FormulaInput
          {control}
          names={names.filter((name) => name !== column)}
          bind:value={formula}
        />
      {/snippet}
    </Field>
    <div class="result stack tight" role="status">
      {#if view && 'problem' in view}
        <Callout tone="stop">
          <p>{view.problem}</p>
          {#if view.span}
            {@const [from, to] = view.span}
            <code>
              {formula.slice(Math.max(0, from - CHARACTERS_AROUND), from)}<mark>
                {formula.slice(from, to) || ' '}
              </mark>{formula.slice(to, to + CHARACTERS_AROUND)}
            </code>
          {/if}
        </Callout>
      {:else if view}
        {@const broken = view.breaches.count}
        <Callout tone={broken === 0 && !view.obstacle ? 'pass' : 'caution'}>
          <p>
            It holds in {count(view.rowCount - broken)} of {counted(view.rowCount, 'row')} of your table.
            {view.obstacle
              ? `The release will not keep it, since ${view.obstacle}.`
              : 'It will hold in every released row.'}
          </p>
        </Callout>
        {#if broken > 0}
          <RowNumbers
            title="{counted(broken, 'row breaks', 'rows break')} it"
            rows={view.breaches}
          />
        {/if}
      {/if}
    </div>
    <div class="row end">
      <button class="button" type="button" onclick={onclose}>Cancel</button>
      <button class="button primary" disabled={!view || 'problem' in view}>Keep the formula</button>
    </div>
  </form>
</Dialog>

<style>
  .result {
    min-height: 110px;
    align-content: start;
  }

  code {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
