<script lang="ts">
  import type { Finding } from '../../core/review/finding.ts';
  import { formatInterval, formatValue } from '../../core/wording/numbers.ts';

  const { finding }: { finding: Finding } = $props();
  const { figures } = $derived(finding);
  const hasInterval = $derived(figures.some(({ interval }) => interval));
  const hasReference = $derived(figures.some(({ reference }) => reference !== undefined));
</script>

<table class="table">
  <thead>
    <tr>
      <th>Figure</th>
      <th class="number">This release</th>
      {#if hasInterval}<th class="number">95% interval</th>{/if}
      {#if finding.id === 'theorems'}
        <th class="number">Predicted</th>
      {:else if hasReference}
        <th class="number" title="What new rows from the same population would score">
          Fresh rows would score
        </th>
      {/if}
    </tr>
  </thead>
  <tbody>
    {#each figures as { label, unit, value, interval, reference }, at (at)}
      <tr>
        <th scope="row">{label}</th>
        <td class="number"><strong>{formatValue(value, unit)}</strong></td>
        {#if hasInterval}<td class="number soft">
            {interval ? formatInterval(interval, unit) : '–'}
          </td>{/if}
        {#if hasReference}<td class="number soft">{formatValue(reference ?? NaN, unit)}</td>{/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  tr > :first-child {
    padding-left: 0;
    overflow-wrap: anywhere;
  }

  tr > :last-child {
    padding-right: 0;
  }
</style>
