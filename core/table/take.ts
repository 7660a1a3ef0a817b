import type { Column, Table } from './table.ts';

export function takeValues(
  values: Float64Array,
  rows: Int32Array,
  taken: Float64Array = new Float64Array(rows.length),
): Float64Array {
  for (let i = 0, end = rows.length; i < end; i++) taken[i] = values[rows[i]];
  return taken;
}

export function takeCodes(codes: Int32Array, rows: Int32Array): Int32Array {
  const taken = new Int32Array(rows.length);
  for (let i = 0, end = rows.length; i < end; i++) taken[i] = codes[rows[i]];
  return taken;
}

export function takeBins(
  bins: Uint8Array,
  rows: Int32Array,
  taken: Uint8Array = new Uint8Array(rows.length),
): Uint8Array {
  for (let i = 0, end = rows.length; i < end; i++) taken[i] = bins[rows[i]];
  return taken;
}

export function takeColumn(column: Column, rows: Int32Array): Column {
  if (column.type === 'text') return { ...column, codes: takeCodes(column.codes, rows) };
  const words = column.words && { ...column.words, codes: takeCodes(column.words.codes, rows) };
  const written = column.type === 'number' ? column.decimals : undefined;
  const decimals = written && takeBins(written, rows);
  const zones = column.type === 'date' ? column.zones : undefined;
  return {
    ...column,
    ...(zones && { zones: { ...zones, codes: takeCodes(zones.codes, rows) } }),
    values: takeValues(column.values, rows),
    ...(words && { words }),
    ...(decimals && { decimals }),
  };
}

/** The given rows, in the given order. */
export function takeRows(table: Table, rows: Int32Array): Table {
  const columns = table.columns.map((column) => takeColumn(column, rows));
  return {
    rowCount: rows.length,
    columns,
    ...(table.units && { units: takeCodes(table.units, rows) }),
  };
}

export function allRows(rowCount: number): Int32Array {
  const rows = new Int32Array(rowCount);
  for (let i = 0; i < rowCount; i++) rows[i] = i;
  return rows;
}

/** The reverse of `takeValues`. */
export function putValues(target: Float64Array, rows: Int32Array, values: Float64Array): void {
  for (let i = 0, end = rows.length; i < end; i++) target[rows[i]] = values[i];
}

/** One of `count` equal stretches of the array, without a copy. */
export function partOfArray<T extends Float64Array | Int32Array>(
  array: T,
  part: number,
  count: number,
): T {
  const [start, end] = [part, part + 1].map((edge) => Math.floor((edge * array.length) / count));
  return array.subarray(start, end) as T;
}
