import type { Cell } from '../../core/table/cells.ts';
import type { EngineRequest } from '../../electron/protocol/methods.ts';
import type { Block } from '../../electron/protocol/views.ts';
import type { Range } from './geometry.ts';

/** Fetched beyond the view on each side, so that ordinary scrolling never shows a gap. */
const SPARE_ROWS = 100;
const SPARE_COLUMNS = 8;

type Area = Pick<EngineRequest<'sourceCells'>, 'rows' | 'columns'>;
type Stretch = Area['rows'];

export type FetchBlock = (area: Area) => Promise<Block | undefined>;

function widened({ start, end }: Range, spare: number): Stretch {
  const from = Math.max(0, start - spare);
  return { start: from, count: end + spare - from };
}

function covers(held: Stretch, wanted: Stretch): boolean {
  return held.start <= wanted.start && held.start + held.count >= wanted.start + wanted.count;
}

/** The cells around the view. Only one fetch is ever under way, and it is for the latest view. */
export class CellWindow {
  failed = $state(false);
  private held = $state.raw<{ area: Area; block: Block }>();
  private view: { rows: Range; columns: Range } | undefined;
  private isFetching = false;
  private readonly fetchBlock: FetchBlock;

  constructor(fetchBlock: FetchBlock) {
    this.fetchBlock = fetchBlock;
  }

  rowNumber(row: number): number | undefined {
    return this.held?.block.rowNumbers[row - this.held.area.rows.start];
  }

  /** Undefined until it has been fetched. */
  cell(row: number, column: number): Cell | undefined {
    if (!this.held) return undefined;
    const { area, block } = this.held;
    return block.cells[row - area.rows.start]?.[column - area.columns.start];
  }

  async show(rows: Range, columns: Range): Promise<void> {
    this.view = { rows, columns };
    if (this.isFetching) return;
    this.isFetching = true;
    for (let area = this.areaToFetch(); area; area = this.areaToFetch()) {
      const block = await this.fetchBlock(area);
      if (block) this.held = { area, block };
      else this.failed = true;
    }
    this.isFetching = false;
  }

  close(): void {
    this.view = undefined;
  }

  /** Fetches once half of the spare cells have been scrolled through. */
  private areaToFetch(): Area | undefined {
    if (!this.view || this.failed) return undefined;
    const { rows, columns } = this.view;
    const isCovered =
      this.held &&
      covers(this.held.area.rows, widened(rows, SPARE_ROWS / 2)) &&
      covers(this.held.area.columns, widened(columns, SPARE_COLUMNS / 2));
    if (isCovered) return undefined;
    return { rows: widened(rows, SPARE_ROWS), columns: widened(columns, SPARE_COLUMNS) };
  }
}
