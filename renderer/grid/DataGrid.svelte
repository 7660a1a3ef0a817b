<!-- @component A table of any size, of which only the visible cells exist. Key it by its table. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import type { ColumnHead } from '../../electron/protocol/views.ts';
  import { CellWindow, type FetchBlock } from './cell-window.svelte.ts';
  import { GUTTER_WIDTH } from './geometry.ts';
  import GridCells from './GridCells.svelte';
  import { Viewport } from './viewport.svelte.ts';

  interface Props {
    label: string;
    rowCount: number;
    columns: readonly ColumnHead[];
    fetchBlock: FetchBlock;
  }

  const { label, rowCount, columns, fetchBlock }: Props = $props();
  const view = untrack(() => new Viewport(rowCount, columns));
  const cells = new CellWindow((area) => fetchBlock(area));

  $effect(() => {
    const { rows, columns: across } = view;
    if (!cells.failed) untrack(() => cells.show(rows, across));
  });
  onDestroy(() => cells.close());
</script>

<div class="card frame">
  <!-- The table takes the focus, so that it can be scrolled from the keyboard. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="scroller"
    role="table"
    aria-label={label}
    aria-rowcount={rowCount + 1}
    aria-colcount={columns.length + 1}
    tabindex="0"
    bind:this={view.element}
    bind:clientWidth={view.width}
    bind:clientHeight={view.height}
    onscroll={() => view.followScrollBar()}
    onwheel={(event) => view.wheel(event)}
    onkeydown={(event) => view.key(event)}
  >
    <div
      class="track"
      style:width="{GUTTER_WIDTH + view.edges[columns.length]}px"
      style:height="{view.track.height}px"
    >
      <GridCells {columns} {view} {cells} />
    </div>
  </div>
  {#if cells.failed}
    <button class="button" onclick={() => (cells.failed = false)}>Show the rows</button>
  {/if}
</div>

<style>
  .frame {
    position: relative;
    display: grid;
    flex: 1;
    place-items: center;
    min-height: 260px;
    overflow: hidden;
  }

  .frame:has(.scroller:focus-visible) {
    outline: 2px solid var(--accent);
  }

  .scroller {
    position: absolute;
    inset: 0;
    overflow: auto scroll;
    outline: none;
    overflow-anchor: none;
  }

  .track {
    min-width: 100%;
    min-height: 100%;
    overflow: clip;
  }

  button {
    position: relative;
  }
</style>
