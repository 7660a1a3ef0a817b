<!-- @component How a column's cells are understood and coarsened, with the result shown at once. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { CodecName, ColumnRecipe } from '../../../core/recipe/recipe.ts';
  import type { SourceRef } from '../../../electron/protocol/methods.ts';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { CELL_KINDS } from '../../wording/names.ts';
  import { FormError } from '../column-form.ts';
  import { cellsFormOf, COARSENINGS, withCells } from './coarsen-form.ts';
  import MergeLabels from './MergeLabels.svelte';
  import Preview from './Preview.svelte';

  interface Props {
    source: SourceRef;
    settings: ColumnRecipe;
    onclose: () => void;
  }

  const { source, settings, onclose }: Props = $props();
  const { name, type } = untrack(() => settings);
  const kinds = { text: Object.keys(CELL_KINDS), number: ['none', 'code', 'digits'], date: [] }[
    type
  ] as CodecName[];
  const form = $state(untrack(() => cellsFormOf(settings)));
  const outcome = $derived.by(() => {
    try {
      return withCells(settings, form);
    } catch (error) {
      if (error instanceof FormError) return error.message;
      throw error;
    }
  });

  function apply(event: SubmitEvent): void {
    event.preventDefault();
    const edited = outcome;
    if (typeof edited === 'string') return;
    workspace.changeColumns([name], () => edited);
    onclose();
  }
</script>

{#snippet textField(label: string, key: 'width' | 'top' | 'length', placeholder?: string)}
  <Field {label}>
    {#snippet children(control)}<input
        {...control}
        {placeholder}
        bind:value={form[key]}
      />{/snippet}
  </Field>
{/snippet}

<Dialog title="The cells of {name}" oncancel={onclose}>
  <form class="stack" onsubmit={apply}>
    <div class="halves">
      {#if kinds.length > 0}
        <Field label="They hold">
          {#snippet children(control)}
            <select {...control} disabled={form.to !== ''} bind:value={form.codec}>
              {#each kinds as kind (kind)}<option value={kind}>
                  {type === 'number' && kind === 'none'
                    ? 'Numbers and any words'
                    : CELL_KINDS[kind].name}
                </option>{/each}
            </select>
          {/snippet}
        </Field>
      {/if}
      <Field label="Coarsen">
        {#snippet children(control)}
          <select {...control} bind:value={form.to}>
            <option value="">Leave as it is</option>
            {#each Object.entries(COARSENINGS[type]) as [value, words] (value)}<option {value}>
                {words}
              </option>{/each}
          </select>
        {/snippet}
      </Field>
      {#if form.to === 'bands'}{@render textField('Width of a band', 'width')}{/if}
      {#if form.to === 'bands' || form.to === 'top'}{@render textField(
          'One label from this value up',
          'top',
          form.to === 'bands' ? 'No top code' : '',
        )}{/if}
      {#if form.to === 'prefix'}{@render textField('Characters to keep', 'length')}{/if}
    </div>
    {#if form.to === 'merged'}<MergeLabels {source} {name} bind:becomes={form.becomes} />{/if}
    {#if typeof outcome === 'string'}
      <p class="soft small" role="status">{outcome}</p>
    {:else}
      <Preview {source} settings={outcome} />
    {/if}
    <div class="row end">
      <button class="button" type="button" onclick={onclose}>Cancel</button>
      <button class="button primary" disabled={typeof outcome === 'string'}>Apply</button>
    </div>
  </form>
</Dialog>
