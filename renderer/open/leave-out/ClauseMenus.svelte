<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { count } from '../../../core/wording/text.ts';
  import type { SourceRef } from '../../../electron/protocol/methods.ts';
  import { jobs } from '../../state/jobs.svelte.ts';
  import {
    isComplete,
    needsValue,
    TESTS,
    type Clause,
    type ColumnTypes,
    type Test,
  } from './condition.ts';

  interface Props {
    clause: Clause;
    number: number;
    source: SourceRef;
    types: ColumnTypes;
    /** Undefined removes the clause. */
    onchange: (clause: Clause | undefined) => void;
  }

  const { clause, number, source, types, onchange }: Props = $props();
  const { column, test, value } = $derived(clause);
  const type = $derived(types.get(column));
  const found = $derived(
    type === 'text'
      ? jobs.call('Listing the labels', 'labelsOf', { source, name: column })
      : undefined,
  );

  function chooseColumn(name: string): void {
    const [first] = Object.keys(TESTS[types.get(name) ?? 'text']);
    onchange({ column: name, test: first as Test, value: '' });
  }

  function choices(labels: readonly { label: string }[] = []): string[] {
    const all = new Set([...labels.map(({ label }) => label), value]);
    return [...all]
      .filter(Boolean)
      .sort((a, b) => a.localeCompare(b, undefined, { numeric: true }));
  }
</script>

<div class="row" role="group" aria-label="Condition {number}">
  <select
    aria-label="Column"
    value={column}
    onchange={(event) => chooseColumn(event.currentTarget.value)}
  >
    <option value="" disabled>Choose a column…</option>
    {#each types.keys() as name (name)}<option value={name}>{name}</option>{/each}
  </select>
  {#if type}
    <select
      aria-label="Test"
      value={test}
      onchange={(event) => onchange({ ...clause, test: event.currentTarget.value as Test })}
    >
      {#each Object.entries(TESTS[type]) as [sign, words] (sign)}
        <option value={sign}>{words}</option>
      {/each}
    </select>
  {/if}
  {#if type === 'text' && needsValue(test)}
    {#await found then labels}
      <select
        aria-label="Value"
        {value}
        onchange={(event) => onchange({ ...clause, value: event.currentTarget.value })}
      >
        <option value="" disabled>Choose a value…</option>
        {#each choices(labels?.commonest) as label (label)}<option value={label}>
            {label}
          </option>{/each}
      </select>
      {#if labels && labels.total > labels.commonest.length}
        <span class="soft small">
          Only the {count(labels.commonest.length)} commonest of {count(labels.total)} are listed. For
          another, write a formula.
        </span>
      {/if}
    {/await}
  {:else if type && needsValue(test)}
    <input
      aria-label="Value"
      {type}
      step="any"
      {value}
      oninput={(event) => onchange({ ...clause, value: event.currentTarget.value })}
    />
  {/if}
  <button
    class="button quiet"
    aria-label="Remove condition {number}"
    onclick={() => onchange(undefined)}
  >
    <X size={15} />
  </button>
  {#if !isComplete(clause)}<span class="soft small">Not in use yet</span>{/if}
</div>

<style>
  select,
  input {
    flex: 0 1 180px;
    min-width: 0;
  }
</style>
