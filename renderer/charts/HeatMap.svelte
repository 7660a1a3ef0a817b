<script lang="ts">
  import type { HeatChart } from '../../core/wording/chart.ts';
  import { formatValue } from '../../core/wording/numbers.ts';
  import { shortened } from '../../core/wording/text.ts';

  const SIDE = 200;
  const LABEL_ROOM = 92;
  const LONGEST_LABEL = 16;
  const LINE_HEIGHT = 9.5;

  const { chart }: { chart: HeatChart } = $props();
  const step = $derived(SIDE / chart.labels.length);
  const labelEvery = $derived(Math.ceil(LINE_HEIGHT / step));
</script>

<svg
  viewBox="{-LABEL_ROOM} 0 {SIDE + LABEL_ROOM} {SIDE + LABEL_ROOM * 0.85}"
  role="img"
  aria-label={chart.title}
>
  <rect class="ground" width={SIDE} height={SIDE} />
  {#each chart.labels as label, row (row)}
    {#if row % labelEvery === 0}
      {@const middle = (row + 0.5) * step}
      <text x="-4" y={middle}>{shortened(label, LONGEST_LABEL)}</text>
      <text transform="translate({middle} {SIDE + 5}) rotate(-55)">
        {shortened(label, LONGEST_LABEL)}
      </text>
    {/if}
    {#each chart.values[row] as value, column (column)}
      {#if value !== null}
        <rect
          class={value < 0 ? 'below' : 'above'}
          x={column * step}
          y={row * step}
          width={step}
          height={step}
          fill-opacity={Math.min(1, Math.abs(value) / chart.limit)}
        >
          <title>{label} and {chart.labels[column]}: {value.toFixed(2)}</title>
        </rect>
      {/if}
    {/each}
  {/each}
</svg>
<p class="row soft" aria-hidden="true">
  {formatValue(-chart.limit, 'number')}<span></span>{formatValue(chart.limit, 'number')}
</p>

<style>
  svg {
    align-self: center;
    width: 100%;
    max-width: 400px;
  }

  text {
    fill: var(--ink-soft);
    font-size: 9px;
    dominant-baseline: central;
    text-anchor: end;
  }

  rect {
    shape-rendering: crispEdges;
  }

  .ground {
    fill: var(--page);
  }

  .below {
    fill: var(--below);
  }

  .above {
    fill: var(--above);
  }

  p {
    justify-content: center;
    font-size: var(--text-xs);
  }

  span {
    width: 110px;
    height: 8px;
    border-radius: 4px;
    background: linear-gradient(to right, var(--below), var(--page), var(--above));
  }
</style>
