<script lang="ts">
  import type { ColumnView } from '../../electron/protocol/views.ts';
  import { profileText } from './profile-text.ts';

  const WIDTH = 96;
  const HEIGHT = 26;
  const WIDEST_BAR = 12;

  const { column }: { column: ColumnView } = $props();

  const counts = $derived.by(() => {
    const { chart } = column.profile;
    if (!chart) return [];
    return chart.kind === 'histogram' ? chart.counts : chart.top.map(({ count }) => count);
  });

  const path = $derived.by(() => {
    const step = Math.min(WIDEST_BAR, WIDTH / counts.length);
    const most = Math.max(...counts);
    const bars = counts.map((count, at) => {
      const height = count > 0 ? Math.max(1, (count / most) * HEIGHT) : 0;
      return `M${at * step} ${HEIGHT}v${-height}h${step - 1}v${height}z`;
    });
    return bars.join('');
  });
</script>

<svg width={WIDTH} height={HEIGHT + 1} role="img">
  <title>{profileText(column)}</title>
  <path d={path} />
  <rect y={HEIGHT} width={WIDTH} height="1" />
</svg>

<style>
  svg {
    display: block;
  }

  path {
    fill: var(--source);
  }

  rect {
    fill: var(--line);
  }
</style>
