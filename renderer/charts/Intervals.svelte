<script lang="ts">
  import type { IntervalChart } from '../../core/wording/chart.ts';
  import { intervalAxis, linearScale } from '../../core/wording/chart-scale.ts';
  import { chartDescription } from '../../core/wording/chart-table.ts';
  import { formatValue } from '../../core/wording/numbers.ts';

  /** In percent of the track's width. */
  const TRACK = [6, 94] as const;

  const { chart }: { chart: IntervalChart } = $props();

  const axis = $derived(intervalAxis(chart));
  const { ticks, place } = $derived(linearScale(axis.values, TRACK, 3));
  const marks = $derived([...axis.marks].sort((a, b) => b.value - a.value));
</script>

<div class="intervals" role="img" aria-label={chart.title} title={chartDescription(chart)}>
  <span class="track key soft">
    {#each ticks as end (end)}
      <span class="end" style:left="{place(end)}%">{formatValue(end, chart.unit)}</span>
    {/each}
  </span>
  {#each chart.rows as { label, tone, value, low, high }, at (at)}
    <span class="label">{label}</span>
    <span class="track" style:--colour="var(--{tone})">
      {#each marks as mark, at (at)}<span class="mark" style:left="{place(mark.value)}%"
        ></span>{/each}
      {#if Number.isFinite(value)}
        <span class="bar" style:left="{place(low)}%" style:right="{100 - place(high)}%"></span>
        <span class="dot" style:left="{place(value)}%"></span>
      {/if}
    </span>
    <strong>{formatValue(value, chart.unit)}</strong>
  {/each}
  <!-- Each mark is named on a line of its own, so that names never collide. -->
  {#each marks as { label, value }, at (at)}
    <span class="track key soft">
      {#each marks.slice(at) as mark, later (later)}
        <span class="mark" style:left="{place(mark.value)}%"></span>
      {/each}
      <span class="name" class:before={place(value) > 60} style:left="{place(value)}%">
        {label}: {formatValue(value, chart.unit)}
      </span>
    </span>
  {/each}
  <span class="axis soft">
    {chart.xLabel}{chart.rows.some(({ low, high }) => low < high)
      ? '. The pale bar is the margin of error.'
      : ''}
  </span>
</div>

<style>
  .intervals {
    display: grid;
    grid-template-columns: fit-content(36%) minmax(0, 1fr) max-content;
    align-items: center;
    column-gap: var(--space-3);
    font-size: var(--text-xs);
    line-height: 1.25;
  }

  .label {
    grid-column: 1;
    padding: 3px 0;
    overflow-wrap: anywhere;
  }

  strong {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  .track {
    position: relative;
    align-self: stretch;
    min-height: 28px;
    background: linear-gradient(var(--line), var(--line)) center / 100% 1px no-repeat;
  }

  .track > span {
    position: absolute;
  }

  .bar,
  .dot {
    top: 50%;
    border-radius: 6px;
    background: var(--colour);
  }

  .bar {
    height: 6px;
    opacity: 0.45;
    translate: 0 -50%;
  }

  .dot {
    width: 11px;
    height: 11px;
    translate: -50% -50%;
  }

  .mark {
    height: 100%;
    border-left: 1px dashed var(--line-strong);
  }

  .key {
    grid-column: 2;
    min-height: 17px;
    background: none;
  }

  .name {
    bottom: 0;
    padding: 0 3px;
    background: var(--surface);
    white-space: nowrap;
    translate: 2px;
  }

  .end {
    white-space: nowrap;
    translate: -50%;
  }

  .before {
    translate: calc(-100% - 1px);
  }

  .axis {
    grid-column: 1 / -1;
    padding-top: var(--space-2);
    text-align: center;
  }
</style>
