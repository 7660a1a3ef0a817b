import { cellText } from '../grid/cell-text.ts';
import type { Grid, GridColumn } from '../grid/grid.ts';
import { EMPTY, TEXT } from '../grid/kinds.ts';
import { isBlankWord, isLimit, isNoAnswer } from '../spelling/blank-words.ts';
import { parseDate } from '../spelling/parse-date.ts';
import { parseNumber } from '../spelling/parse-number.ts';

/** A value is a number, date or truth value; a blank is NA, "unknown" or the like. */
export type Look = 'empty' | 'blank' | 'value' | 'word';

function lookOf(grid: Grid, column: GridColumn, row: number): Look {
  const kind = column.kinds[row];
  if (kind !== TEXT) return kind === EMPTY ? 'empty' : 'value';
  const text = cellText(grid, column, row);
  if (text === '') return 'empty';
  // One letter is more often a column's name than a mark for "no answer".
  if (isBlankWord(text) || isLimit(text) || (text.length > 3 && isNoAnswer(text))) return 'blank';
  return /^(true|false)$/i.test(text) || parseNumber(text) || parseDate(text) ? 'value' : 'word';
}

/** How one row sits in the columns around it. */
export interface RowShape {
  readonly row: number;
  readonly looks: readonly Look[];
  readonly filled: number;
  /** Values in columns of values, as in a row of data. */
  readonly values: number;
  /** Words in columns of values, as in a header or a note. */
  readonly clashes: number;
  /** An empty row lies just above. */
  readonly afterGap: boolean;
}

/** A stretch of the grid's rows, looked at closely to find where the table starts or ends. */
export class Sample {
  readonly shapes: readonly RowShape[];
  /** For each column of the grid, whether it mostly holds values. */
  readonly holdsValues: readonly boolean[];
  /** How many cells the fuller rows have. */
  readonly width: number;

  constructor(
    readonly grid: Grid,
    start: number,
    end: number,
  ) {
    const rows = Array.from({ length: end - start }, (_, i) => start + i);
    const looks = rows.map((row) => grid.columns.map((column) => lookOf(grid, column, row)));
    this.holdsValues = grid.columns.map((_, c) => {
      const values = looks.filter((row) => row[c] === 'value').length;
      return values > 0 && values >= looks.filter((row) => row[c] === 'word').length / 2;
    });
    const among = (row: Look[], look: Look): number =>
      row.filter((each, c) => each === look && this.holdsValues[c]).length;
    this.shapes = rows.map((row, i) => ({
      row,
      looks: looks[i],
      filled: looks[i].filter((look) => look !== 'empty').length,
      values: among(looks[i], 'value'),
      clashes: among(looks[i], 'word'),
      afterGap: row > 0 && grid.rowNumbers[row] > grid.rowNumbers[row - 1] + 1,
    }));
    const fills = this.shapes.map((shape) => shape.filled).sort((a, b) => a - b);
    this.width = fills[Math.floor(fills.length * 0.75)] ?? 0;
  }

  text(row: number, c: number): string {
    return cellText(this.grid, this.grid.columns[c], row);
  }

  /** The filled cells of a row, from the left. */
  texts({ row, looks }: RowShape): string[] {
    return looks.flatMap((look, c) => (look === 'empty' ? [] : this.text(row, c)));
  }

  firstText({ row, looks }: RowShape): string {
    const c = looks.findIndex((look) => look !== 'empty');
    return c < 0 ? '' : this.text(row, c);
  }

  /** Whether a later row has the same text in this column, as it would a label. */
  recursBelow(row: number, c: number): boolean {
    return this.isRepeated(row, c, row + 1, this.grid.rowCount);
  }

  recursAbove(row: number, c: number): boolean {
    return this.isRepeated(row, c, 0, row);
  }

  private isRepeated(row: number, c: number, start: number, end: number): boolean {
    const { kinds, values } = this.grid.columns[c];
    for (let at = start; at < end; at++) {
      if (kinds[at] === TEXT && values[at] === values[row]) return true;
    }
    return false;
  }
}
