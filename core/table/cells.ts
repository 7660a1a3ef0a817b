import {
  BLANK_CODE,
  type Column,
  type DateFormat,
  type NumericColumn,
  type Table,
} from './table.ts';

/** A cell as JSON holds it: dates are ISO text, and a blank is null. */
export type Cell = number | string | null;

export function isoDate(milliseconds: number, kind: DateFormat['kind']): string {
  const [day, time] = new Date(milliseconds)
    .toISOString()
    .replace(/(\.000)?Z$/, '')
    .split('T');
  if (kind === 'date') return day;
  return kind === 'time' ? time : `${day}T${time}`;
}

/** The word that a numeric column holds in this row, if any. */
export function wordAt({ words }: NumericColumn, row: number): string | undefined {
  return words && words.codes[row] !== BLANK_CODE ? words.labels[words.codes[row]] : undefined;
}

export function isBlank(column: Column, row: number): boolean {
  return column.type === 'text'
    ? column.codes[row] === BLANK_CODE
    : Number.isNaN(column.values[row]) && wordAt(column, row) === undefined;
}

export function countBlanks(column: Column): number {
  const rowCount = column.type === 'text' ? column.codes.length : column.values.length;
  let blanks = 0;
  for (let row = 0; row < rowCount; row++) if (isBlank(column, row)) blanks++;
  return blanks;
}

export function cellAt(column: Column, row: number): Cell {
  if (isBlank(column, row)) return null;
  if (column.type === 'text') return column.labels[column.codes[row]];
  const value = column.values[row];
  if (Number.isNaN(value)) return wordAt(column, row) ?? null;
  return column.type === 'date' ? isoDate(value, column.format.kind) : value;
}

/** Up to `count` rows from `start`, as arrays of cells. */
export function rowsOf(table: Table, start = 0, count = table.rowCount): Cell[][] {
  const length = Math.max(0, Math.min(count, table.rowCount - start));
  return Array.from({ length }, (_, i) => table.columns.map((column) => cellAt(column, start + i)));
}
