<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { drawChart } from './chart-js.ts';

  interface Props {
    label: string;
    description?: string;
    height: number;
    configure: () => ChartConfiguration;
  }

  const { label, description, height, configure }: Props = $props();
  const id = $props.id();
</script>

<span class="unseen" {id}>{description}</span>
<div role="img" aria-label={label} aria-describedby={id} style:height="{height}px">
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
