<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { drawChart } from './chart-js.ts';

  interface Props {
    label: string;
    height: number;
    configure: () => ChartConfiguration;
  }

  const { label, height, configure }: Props = $props();
</script>

<div role="img" aria-label={label} style:height="{height}px">
  <canvas {@attach drawChart(configure)}></canvas>
</div>

<style>
  div {
    position: relative;
    min-width: 0;
  }

  canvas {
    position: absolute;
  }
</style>
