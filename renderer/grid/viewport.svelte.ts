import type { ColumnHead } from '../../electron/protocol/views.ts';
import {
  columnEdges,
  fittedWidths,
  GUTTER_WIDTH,
  HEADER_HEIGHT,
  NARROWEST_COLUMN,
  ROW_HEIGHT,
  trackOf,
  visibleColumns,
  visibleRows,
} from './geometry.ts';

/** Which part of a table is in view. Wheel and keys move by true pixels, whatever the gearing. */
export class Viewport {
  element = $state<HTMLElement>();
  width = $state(0);
  height = $state(0);
  top = $state(0);
  left = $state(0);
  private rowCount = $state(0);
  private heads = $state.raw<readonly ColumnHead[]>([]);
  private chosenWidths = $state<Record<number, number | undefined>>({});
  private ownScrollTop = 0;

  readonly track = $derived(trackOf(this.rowCount, this.height));
  readonly edges = $derived(
    columnEdges(
      fittedWidths(this.heads, this.width - GUTTER_WIDTH).map(
        (width, at) => this.chosenWidths[at] ?? width,
      ),
    ),
  );
  readonly rows = $derived(visibleRows(this.top, this.height - HEADER_HEIGHT, this.rowCount));
  readonly columns = $derived(visibleColumns(this.left, this.width - GUTTER_WIDTH, this.edges));

  constructor(rowCount: number, heads: readonly ColumnHead[]) {
    this.rowCount = rowCount;
    this.heads = heads;
  }

  widthOf(column: number): number {
    return this.edges[column + 1] - this.edges[column];
  }

  /** Without a width, the column is fitted again. */
  resize(column: number, width?: number): void {
    this.chosenWidths[column] = width === undefined ? undefined : Math.max(NARROWEST_COLUMN, width);
  }

  followScrollBar(): void {
    if (!this.element) return;
    const { scrollTop, scrollLeft } = this.element;
    this.left = scrollLeft;
    if (scrollTop === this.ownScrollTop) return;
    this.ownScrollTop = scrollTop;
    const isAtEnd = scrollTop >= this.track.height - this.height - 1;
    this.top = isAtEnd ? this.track.mostOffset : scrollTop * this.track.ratio;
  }

  wheel(event: WheelEvent): void {
    const isSideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (this.track.ratio === 1 || isSideways || event.ctrlKey) return;
    event.preventDefault();
    this.moveBy(event.deltaY);
  }

  key(event: KeyboardEvent): void {
    const page = this.height - HEADER_HEIGHT - ROW_HEIGHT;
    const steps = { ArrowDown: ROW_HEIGHT, ArrowUp: -ROW_HEIGHT, PageDown: page, PageUp: -page };
    const step = { ...steps, End: Infinity, Home: -Infinity }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    this.moveBy(step);
  }

  private moveBy(pixels: number): void {
    if (!this.element) return;
    this.top = Math.max(0, Math.min(this.track.mostOffset, this.top + pixels));
    this.element.scrollTop = this.top / this.track.ratio;
    this.ownScrollTop = this.element.scrollTop;
  }
}
