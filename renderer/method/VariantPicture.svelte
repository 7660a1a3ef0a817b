<!-- @component A cloud of people, seen along its own axes, and what a variant does to one. -->
<script lang="ts">
  import type { Variant } from '../../core/recipe/recipe.ts';

  type Point = readonly [number, number];

  interface Scene {
    readonly source: readonly Point[];
    readonly release: readonly Point[];
    readonly path: string;
  }

  // prettier-ignore
  const CROWD: readonly Point[] = [
    [-66, 4], [-50, -6], [-27, 21], [-22, -5], [-12, 9], [-8, -22], [6, -8], [13, 22], [17, 6],
    [27, -4], [52, 5], [64, -5],
  ];

  // prettier-ignore
  const SCENES: Record<Variant, Scene> = {
    O: {
      source: [[40, -15]],
      release: [[-56, 10], [-37, -14], [-2, 17], [14, -19], [39, 15]],
      path: 'M-88 -16A96 40 0 0 1 20 -39m-5 -4l5 4l-6 3M88 16A96 40 0 0 1 -20 39m5 4l-5 -4l6 -3',
    },
    P: {
      source: [[40, -15], [-40, 15]],
      release: [[40, 15], [-40, -15]],
      path: 'M40 -8V7m-3 -4l3 4l3 -4M-40 8V-7m-3 4l3 -4l3 4',
    },
    J: {
      source: [[40, -15]],
      release: [[-40, -15]],
      path: 'M33 -15H-32m4 -3l-4 3l4 3M40 -8V9M34 -13L-34 13M44 15a4 4 0 1 0 0 .1M-36 15a4 4 0 1 0 0 .1',
    },
  };

  const { variant }: { variant: Variant } = $props();
  const scene = $derived(SCENES[variant]);
</script>

<svg viewBox="-115 -50 230 100" aria-hidden="true">
  <g transform="rotate(-12)">
    <ellipse rx="80" ry="30" />
    <path class="axes" d="M-80 0H80M0 -30V30" />
    {#each CROWD as [cx, cy] (cx)}<circle class="crowd" {cx} {cy} r="2" />{/each}
    <path class="move" d={scene.path} />
    {#each scene.source as [cx, cy] (cx)}<circle class="source" {cx} {cy} r="4.5" />{/each}
    {#each scene.release as [x, y] (x)}
      <path class="release" d="M{x} {y - 5.5}l5.5 5.5l-5.5 5.5l-5.5 -5.5z" />
    {/each}
  </g>
</svg>

<style>
  svg {
    width: 100%;
    height: clamp(88px, 14vh, 140px);
    border-radius: var(--radius);
    background: var(--page);
  }

  ellipse {
    fill: var(--surface);
    stroke: var(--line);
  }

  .axes {
    stroke: var(--line);
  }

  .crowd {
    fill: var(--source);
    opacity: 0.35;
  }

  .move {
    fill: none;
    stroke: var(--ink-soft);
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .source {
    fill: var(--source);
  }

  .release {
    fill: var(--release);
  }
</style>
