import type { Progress } from '../../base/progress.ts';
import { pooledText } from '../grid/cell-text.ts';
import type { Grid, GridColumn } from '../grid/grid.ts';
import { NATIVE, TEXT } from '../grid/kinds.ts';

const TEXTS_BETWEEN_REPORTS = 1 << 14;

/** One column of the grid, within the rows of the table. */
export class Cells {
  /** How many cells there are of each kind. */
  readonly kindCounts: Int32Array;
  /** How many cells hold each pooled text. */
  readonly textCounts: Int32Array;

  constructor(
    readonly name: string,
    readonly grid: Grid,
    readonly column: GridColumn,
    readonly rows: Int32Array,
  ) {
    const { kinds, values } = column;
    const kindCounts = new Int32Array(NATIVE + grid.formats.length);
    const textCounts = new Int32Array(column.texts.size);
    for (let i = 0; i < rows.length; i++) {
      const kind = kinds[rows[i]];
      kindCounts[kind]++;
      if (kind === TEXT) textCounts[values[rows[i]]]++;
    }
    this.kindCounts = kindCounts;
    this.textCounts = textCounts;
  }

  /** The kinds from `first` up to `end` that some cell has. */
  kindsIn(first: number, end = this.kindCounts.length): number[] {
    const kinds: number[] = [];
    for (let kind = first; kind < end; kind++) if (this.kindCounts[kind] > 0) kinds.push(kind);
    return kinds;
  }

  /** Visits the distinct texts until there are no more or `isDone` says that it has seen enough. */
  forEachText(
    visit: (text: string, count: number, id: number) => void,
    isDone: () => boolean,
    progress: Progress,
  ): void {
    const { textCounts } = this;
    for (let id = 0; id < textCounts.length && !isDone(); id++) {
      if (id % TEXTS_BETWEEN_REPORTS === 0) progress(id / textCounts.length);
      if (textCounts[id] > 0) visit(pooledText(this.column, id), textCounts[id], id);
    }
  }

  /** Room for a number for each pooled text, all NaN. */
  numberForEachText(): Float64Array {
    return new Float64Array(this.textCounts.length).fill(NaN);
  }

  /** The grid's own numbers for these rows, uncopied; undefined where rows in between are left out. */
  storedValues(): Float64Array | undefined {
    const { rows, column } = this;
    const [start, end] = [rows[0], rows[rows.length - 1] + 1];
    return end - start === rows.length ? column.values.subarray(start, end) : undefined;
  }

  /** How many cells of one kind pass a test. */
  count(kind: number, test: (value: number) => boolean): number {
    const { kinds, values } = this.column;
    let passed = 0;
    if (this.kindCounts[kind] === 0) return passed;
    for (let i = 0; i < this.rows.length; i++) {
      if (kinds[this.rows[i]] === kind && test(values[this.rows[i]])) passed++;
    }
    return passed;
  }

  /** The first cell of one kind that passes a test, as a row of the grid. */
  find(kind: number, test: (value: number) => boolean): number | undefined {
    const { kinds, values } = this.column;
    return this.rows.find((row) => kinds[row] === kind && test(values[row]));
  }
}
