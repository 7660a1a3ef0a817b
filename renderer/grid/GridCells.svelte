<script lang="ts">
  import type { ColumnHead } from '../../electron/protocol/views.ts';
  import TypeIcon from '../components/TypeIcon.svelte';
  import { cellText } from './cell-text.ts';
  import type { CellWindow } from './cell-window.svelte.ts';
  import ColumnGrip from './ColumnGrip.svelte';
  import { GUTTER_WIDTH, HEADER_HEIGHT, indicesOf, ROW_HEIGHT } from './geometry.ts';
  import type { Viewport } from './viewport.svelte.ts';

  interface Props {
    columns: readonly ColumnHead[];
    view: Viewport;
    cells: CellWindow;
  }

  const { columns, view, cells }: Props = $props();
  const shown = $derived(indicesOf(view.columns));
</script>

<div
  class="cells"
  role="rowgroup"
  style:width="{view.width}px"
  style:height="{view.height}px"
  style:--gutter="{GUTTER_WIDTH}px"
  style:--shift="{view.edges[view.columns.start] - view.left}px"
>
  <div class="line head" role="row" aria-rowindex="1" style:line-height="{HEADER_HEIGHT}px">
    <span class="gutter" role="columnheader" aria-colindex="1">Row</span>
    {#each shown as at (at)}
      {@const { name, type, description } = columns[at]}
      <span
        class="row {type}"
        role="columnheader"
        aria-colindex={at + 2}
        title={description ? `${name}: ${description}` : name}
        style:width="{view.widthOf(at)}px"
      >
        <TypeIcon {type} /><span class="clip">{name}</span><ColumnGrip {view} {at} />
      </span>
    {/each}
  </div>
  {#each indicesOf(view.rows) as row (row)}
    <div
      class="line"
      role="row"
      aria-rowindex={row + 2}
      style:height="{ROW_HEIGHT}px"
      style:translate="0 {Math.round(HEADER_HEIGHT + row * ROW_HEIGHT - view.top)}px"
    >
      <span class="gutter" role="rowheader" aria-colindex="1">{cells.rowNumber(row) ?? '…'}</span>
      {#each shown as at (at)}
        {@const cell = cells.cell(row, at)}
        <span
          class="clip {columns[at].type}"
          class:blank={cell === null}
          role="cell"
          aria-colindex={at + 2}
          style:width="{view.widthOf(at)}px"
          title={cell?.toString()}
        >
          {cellText(cell, columns[at].type)}
        </span>
      {/each}
    </div>
  {/each}
</div>

<style>
  .cells {
    position: sticky;
    top: 0;
    left: 0;
    overflow: hidden;
    font-size: var(--text-sm);
    contain: strict;
  }

  .line {
    position: absolute;
    display: flex;
    min-width: 100%;
    border-bottom: 1px solid var(--line);
    line-height: 27px;
  }

  .line > span {
    flex: none;

    padding: 0 10px;
    translate: var(--shift);
  }

  .head {
    z-index: 1;
    background: var(--sunken);
    font-weight: 550;
  }

  .head > span {
    position: relative;
    gap: 5px;
  }

  .number,
  .gutter {
    font-variant-numeric: tabular-nums;
  }

  .number {
    justify-content: flex-end;
    text-align: right;
  }

  .blank::after {
    content: '–';
    color: var(--line-strong);
  }

  .line > .gutter {
    z-index: 1;
    width: var(--gutter);
    padding-left: 0;
    background: var(--sunken);
    color: var(--ink-soft);
    font-size: var(--text-xs);
    text-align: right;
    translate: none;
  }
</style>
