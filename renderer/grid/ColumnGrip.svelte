<!-- @component The edge of a heading. Drag it or use the arrow keys; a double click fits the column again. -->
<script lang="ts">
  import type { Viewport } from './viewport.svelte.ts';

  const KEY_STEP = 24;

  const { view, at, name }: { view: Viewport; at: number; name: string } = $props();
  let grabbed: { x: number; width: number } | undefined;

  function grab(event: PointerEvent & { currentTarget: HTMLElement }): void {
    grabbed = { x: event.clientX, width: view.widthOf(at) };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function nudge(event: KeyboardEvent): void {
    const step = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    view.resize(at, view.widthOf(at) + step);
  }
</script>

<!-- A separator that has a value is a widget. -->
<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<span
  role="separator"
  aria-orientation="vertical"
  aria-label="Width of {name}"
  aria-valuenow={view.widthOf(at)}
  aria-valuemax={Math.max(view.width, view.widthOf(at))}
  tabindex="-1"
  onpointerdown={grab}
  onpointermove={({ clientX }) => grabbed && view.resize(at, grabbed.width + clientX - grabbed.x)}
  onlostpointercapture={() => (grabbed = undefined)}
  ondblclick={() => view.resize(at)}
  onkeydown={nudge}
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
