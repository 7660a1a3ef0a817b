import {
  columnWidthOf,
  GUTTER_WIDTH,
  HEADER_HEIGHT,
  ROW_HEIGHT,
  trackOf,
  visibleRange,
} from './geometry.ts';

/** Which part of a table is in view. Wheel and keys move by true pixels, whatever the gearing. */
export class Viewport {
  element = $state<HTMLElement>();
  width = $state(0);
  height = $state(0);
  top = $state(0);
  left = $state(0);
  private size = $state.raw({ rows: 0, columns: 0 });
  private ownScrollTop = 0;

  readonly track = $derived(trackOf(this.size.rows, this.height));
  readonly columnWidth = $derived(columnWidthOf(this.size.columns, this.width));
  readonly rows = $derived(
    visibleRange(this.top, this.height - HEADER_HEIGHT, ROW_HEIGHT, this.size.rows),
  );
  readonly columns = $derived(
    visibleRange(this.left, this.width - GUTTER_WIDTH, this.columnWidth, this.size.columns),
  );

  constructor(rows: number, columns: number) {
    this.size = { rows, columns };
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
