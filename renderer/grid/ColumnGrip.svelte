<!-- @component The edge of a heading. Drag it; a double click fits the column again. -->
<script lang="ts">
  import type { Viewport } from './viewport.svelte.ts';

  const { view, at }: { view: Viewport; at: number } = $props();
  let grabbed: { x: number; width: number } | undefined;

  function grab(event: PointerEvent & { currentTarget: HTMLElement }): void {
    grabbed = { x: event.clientX, width: view.widthOf(at) };
    event.currentTarget.setPointerCapture(event.pointerId);
  }
</script>

<!-- A screen reader gets each cell whole, however narrow its column. -->
<span
  class="grip"
  aria-hidden="true"
  onpointerdown={grab}
  onpointermove={({ clientX }) => grabbed && view.resize(at, grabbed.width + clientX - grabbed.x)}
  onlostpointercapture={() => (grabbed = undefined)}
  ondblclick={() => view.resize(at)}
></span>

<style>
  span {
    position: absolute;
    inset: 0 0 0 auto;
    width: 8px;
    border-right: 1px solid var(--line);
    cursor: col-resize;
    touch-action: none;
  }

  span:hover {
    border-right: 2px solid var(--accent);
  }
</style>
