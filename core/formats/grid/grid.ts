import { MOST_CELLS, MOST_COLUMNS, pastLimit } from '../limits.ts';
import { cellFormatOf, type CellFormat } from '../spelling/format-code.ts';
import type { DateSystem } from '../spelling/serial-date.ts';
import { grown } from './grown.ts';
import { MOST_FORMATS, NATIVE, TEXT } from './kinds.ts';
import { readPlainNumber } from './plain-number.ts';
import { TextPool, type PackedTexts } from './text-pool.ts';

const SPACE = 0x20;
/** Titles and notes do not count towards the limit on cells. */
const SPARE_ROWS = 50;

export interface GridColumn {
  /** Counts from 0, for column A. */
  readonly position: number;
  kinds: Uint16Array;
  values: Float64Array;
  readonly texts: TextPool;
}

/** Rows of a text file that were split on their own, as plain data. */
export interface Stretch extends Pick<Grid, 'rowNumbers' | 'widths' | 'blankRows'> {
  readonly columns: readonly (Omit<GridColumn, 'texts'> & { readonly texts: PackedTexts })[];
}

/** The formulas of one column of a workbook. */
export interface WrittenFormulas {
  /** How many cells have one. */
  cells: number;
  /** The first few that are spelled out, each with the cells that share it. */
  readonly first: { readonly text: string; readonly rowNumber: number; cells: number }[];
}

/** Row numbers and column positions, ends included. */
interface Merge {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/**
 * A sheet's cells before any layout or type is known; every format is read into one. Only rows
 * and columns that hold something are stored. The row at `rowCount` is always empty.
 */
export class Grid {
  rowCount = 0;
  /** The spreadsheet's number for each stored row. */
  rowNumbers = new Int32Array(256);
  /** Text files: how many fields each stored row has. */
  widths = new Uint16Array(256);
  /** Numbers of rows that are spelled out in the file but hold nothing. */
  readonly blankRows: number[] = [];
  readonly hiddenRows = new Set<number>();
  readonly hiddenColumns = new Set<number>();
  readonly merges: Merge[] = [];
  readonly formats: CellFormat[] = [];
  /** By the column's position. */
  readonly formulas = new Map<number, WrittenFormulas>();
  /** Formulas whose result the workbook does not hold. */
  uncalculated = 0;
  /** From left to right. */
  readonly columns: GridColumn[] = [];

  private readonly byPosition: (GridColumn | undefined)[] = [];
  private readonly formatKinds = new Map<string, number>();
  private rowIsFilled = false;

  constructor(readonly dateSystem: DateSystem = 'linear') {}

  /** The kind of a workbook's number that has this format code. */
  kindOfFormat(code: string): number {
    let kind = this.formatKinds.get(code);
    if (kind === undefined) {
      if (this.formats.length === MOST_FORMATS) return NATIVE;
      kind = NATIVE + this.formats.push(cellFormatOf(code)) - 1;
      this.formatKinds.set(code, kind);
    }
    return kind;
  }

  put(position: number, kind: number, value: number): void {
    const column = this.columnAt(position);
    column.kinds[this.rowCount] = kind;
    column.values[this.rowCount] = value;
    this.rowIsFilled = true;
  }

  /** Stores UTF-8 text, less the spaces and control characters around it. */
  putBytes(position: number, bytes: Buffer, start: number, end: number): void {
    while (start < end && bytes[start] <= SPACE) start++;
    while (start < end && bytes[end - 1] <= SPACE) end--;
    if (start === end) return;
    const column = this.columnAt(position);
    const kind = readPlainNumber(bytes, start, end, column.values, this.rowCount);
    if (kind === TEXT) column.values[this.rowCount] = column.texts.add(bytes, start, end);
    column.kinds[this.rowCount] = kind;
    this.rowIsFilled = true;
  }

  putText(position: number, text: string): void {
    const bytes = Buffer.from(text);
    this.putBytes(position, bytes, 0, bytes.length);
  }

  /** Returns whether the row held anything. */
  endRow(rowNumber: number, width = 0): boolean {
    if (!this.rowIsFilled) return false;
    this.rowIsFilled = false;
    this.rowNumbers[this.rowCount] = rowNumber;
    this.widths[this.rowCount] = width;
    if (++this.rowCount === this.rowNumbers.length) this.reserve(this.rowCount * 2);
    if (!this.canHold(this.rowCount)) throw pastLimit('cells');
    return true;
  }

  /** Whether so many rows of the columns seen so far are within the limit on cells. */
  canHold(rows: number): boolean {
    return (rows - SPARE_ROWS) * this.columns.length <= MOST_CELLS;
  }

  /** Makes room ahead of time, to save copying. Memory that is never written costs nothing. */
  reserve(rows: number): void {
    const most = MOST_CELLS / Math.max(1, this.columns.length) + SPARE_ROWS;
    const length = Math.ceil(Math.min(rows, most)) + 2;
    if (!(length > this.rowNumbers.length)) return;
    this.rowNumbers = grown(this.rowNumbers, length);
    this.widths = grown(this.widths, length);
    for (const column of this.columns) {
      column.kinds = grown(column.kinds, length);
      column.values = grown(column.values, length);
    }
  }

  addBlankRow(rowNumber: number): void {
    if (this.blankRows.push(rowNumber) > MOST_CELLS) throw pastLimit('cells');
  }

  asStretch(): Stretch {
    const { rowCount, blankRows } = this;
    return {
      blankRows,
      rowNumbers: this.rowNumbers.slice(0, rowCount),
      widths: this.widths.slice(0, rowCount),
      columns: this.columns.map(({ position, kinds, values, texts }) => ({
        position,
        kinds: kinds.slice(0, rowCount),
        values: values.slice(0, rowCount),
        texts: texts.packed(),
      })),
    };
  }

  /** Adds the rows as if they had been put cell by cell, after so many rows of the file. */
  append({ rowNumbers, widths, blankRows, columns }: Stretch, rowsBefore: number): void {
    const [start, end] = [this.rowCount, this.rowCount + rowNumbers.length];
    for (const { position } of columns) this.columnAt(position);
    if (!this.canHold(end)) throw pastLimit('cells');
    if (end >= this.rowNumbers.length) this.reserve(2 * end);
    for (let i = 0; i < rowNumbers.length; i++)
      this.rowNumbers[start + i] = rowsBefore + rowNumbers[i];
    this.widths.set(widths, start);
    for (const rowNumber of blankRows) this.addBlankRow(rowsBefore + rowNumber);
    for (const { position, kinds, values, texts } of columns) {
      const column = this.columnAt(position);
      const ids = column.texts.addAll(texts);
      for (let i = 0; ids.length > 0 && i < kinds.length; i++)
        if (kinds[i] === TEXT) values[i] = ids[values[i]];
      column.kinds.set(kinds, start);
      column.values.set(values, start);
    }
    this.rowCount = end;
  }

  /** The first stored row that has this number or a later one. */
  rowFrom(rowNumber: number): number {
    let [low, high] = [0, this.rowCount];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.rowNumbers[middle] < rowNumber) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private columnAt(position: number): GridColumn {
    return this.byPosition[position] ?? this.addColumn(position);
  }

  private addColumn(position: number): GridColumn {
    if (this.columns.length === MOST_COLUMNS) throw pastLimit('columns');
    const { length } = this.rowNumbers;
    const [kinds, values] = [new Uint16Array(length), new Float64Array(length)];
    const column = { position, kinds, values, texts: new TextPool() };
    let at = this.columns.length;
    while (at > 0 && this.columns[at - 1].position > position) at--;
    this.columns.splice(at, 0, column);
    return (this.byPosition[position] = column);
  }
}
