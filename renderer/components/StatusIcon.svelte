<script lang="ts" module>
  import type { Status } from '../../core/review/finding.ts';

  export type StatusTone = Status | 'info';
</script>

<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleMinus from '@lucide/svelte/icons/circle-minus';
  import Info from '@lucide/svelte/icons/info';
  import OctagonX from '@lucide/svelte/icons/octagon-x';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

  const ICONS = {
    pass: CircleCheck,
    caution: TriangleAlert,
    stop: OctagonX,
    skipped: CircleMinus,
    info: Info,
  };

  const { tone, size = 18 }: { tone: StatusTone; size?: number } = $props();
  const Icon = $derived(ICONS[tone]);
</script>

<span data-tone={tone}><Icon {size} /></span>

<style>
  span {
    display: inline-flex;
    color: var(--tone);
  }
</style>
