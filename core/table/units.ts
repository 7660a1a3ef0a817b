import { groupRows } from './rows.ts';
import type { Table } from './table.ts';
import { allRows, takeCodes } from './take.ts';

/** Rows gathered by unit. A long table has too many units for an array each. */
export interface UnitRows {
  /** Unit after unit. */
  readonly rows: Int32Array;
  /** Where each unit starts in `rows`. One more entry ends the last. */
  readonly starts: Int32Array;
  readonly count: number;
}

type WithUnits = Pick<Table, 'rowCount' | 'units'>;

/** The rows of each person or household, in the table's order. Without units, each row is one. */
export function unitRowsOf({ rowCount, units }: WithUnits): UnitRows {
  const owners = units ?? allRows(rowCount);
  const { rows, ends } = groupRows(allRows(rowCount), owners, unitLimit(owners));
  const starts = new Int32Array(ends.length + 1);
  let count = 0;
  for (let unit = 0; unit < ends.length; unit++)
    if (ends[unit] > starts[count]) starts[++count] = ends[unit];
  return { rows, starts: starts.subarray(0, count + 1), count };
}

export const rowsOfUnit = ({ rows, starts }: UnitRows, unit: number): Int32Array =>
  rows.subarray(starts[unit], starts[unit + 1]);

/** The same as an array for each unit. */
export function rowsOfUnits(table: WithUnits): Int32Array[] {
  const units = unitRowsOf(table);
  return Array.from({ length: units.count }, (_, unit) => rowsOfUnit(units, unit));
}

export const firstRowsOf = ({ rows, starts, count }: UnitRows): Int32Array =>
  takeCodes(rows, starts.subarray(0, count));

export function sizesOf({ starts, count }: UnitRows): Int32Array {
  const sizes = new Int32Array(count);
  for (let unit = 0; unit < count; unit++) sizes[unit] = starts[unit + 1] - starts[unit];
  return sizes;
}

/** The chosen units in that order, each with its first rows up to `most`. */
export function takeUnits(all: UnitRows, chosen: Int32Array, most = Infinity): UnitRows {
  const count = chosen.length;
  const [rows, starts] = [new Int32Array(all.rows.length), new Int32Array(count + 1)];
  for (let unit = 0, length = 0; unit < count; starts[++unit] = length) {
    const start = all.starts[chosen[unit]];
    const end = Math.min(all.starts[chosen[unit] + 1], start + most);
    for (let at = start; at < end; at++) rows[length++] = all.rows[at];
  }
  return { rows: rows.subarray(0, starts[count]), starts, count };
}

/** Each unit's rows by their time. Those without one come last. */
export function inTimeOrder(units: UnitRows, times: Float64Array | Int32Array): UnitRows {
  const timeIn = (row: number): number =>
    Number.isNaN(times[row]) ? Number.MAX_VALUE : times[row];
  const byTime = (a: number, b: number): number => timeIn(a) - timeIn(b) || a - b;
  const ordered = { ...units, rows: units.rows.slice() };
  const { rows, starts, count } = ordered;
  for (let unit = 0; unit < count; unit++) {
    let at = starts[unit] + 1;
    while (at < starts[unit + 1] && byTime(rows[at - 1], rows[at]) < 0) at++;
    if (at < starts[unit + 1]) rowsOfUnit(ordered, unit).sort(byTime);
  }
  return ordered;
}

/** Each row that has one before it in its unit, and that one. */
export interface LagPairs {
  readonly later: Int32Array;
  readonly earlier: Int32Array;
}

export function lagPairsOf({ rows, starts, count }: UnitRows): LagPairs {
  const [later, earlier] = [0, 1].map(() => new Int32Array(rows.length - count));
  for (let unit = 0, pair = 0; unit < count; unit++) {
    for (let at = starts[unit] + 1; at < starts[unit + 1]; at++, pair++) {
      later[pair] = rows[at];
      earlier[pair] = rows[at - 1];
    }
  }
  return { later, earlier };
}

/** Up to so many units, a set of them is quicker than a mark for every unit. */
const FEW_UNITS = 1000;

/** How many people or households hold the given rows; with `enough`, it may stop counting there. */
export function countUnits(
  rows: ArrayLike<number>,
  units: Int32Array | undefined,
  enough = Infinity,
): number {
  if (!units) return rows.length;
  if (Math.min(rows.length, enough) <= FEW_UNITS) {
    const seen = new Set<number>();
    for (let i = 0; i < rows.length && seen.size < enough; i++) seen.add(units[rows[i]]);
    return seen.size;
  }
  const isSeen = new Uint8Array(unitLimit(units));
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    count += 1 - isSeen[units[rows[i]]];
    isSeen[units[rows[i]]] = 1;
  }
  return count;
}

/** The rows whose cell passes the test, or none where `enough` units have such a cell. */
export function rowsOfFew(
  cells: ArrayLike<number>,
  passes: (cell: number) => boolean,
  units: Int32Array | undefined,
  enough: number,
): number[] {
  const rows: number[] = [];
  const holders = new Set<number>();
  for (let row = 0; row < cells.length; row++) {
    if (!passes(cells[row])) continue;
    rows.push(row);
    if (holders.add(units?.[row] ?? row).size >= enough) return [];
  }
  return rows;
}

/** How many rows a unit has on average. */
export const meanRowsOf = (units: Int32Array): number =>
  units.length / countUnits(allRows(units.length), units);

/** One more than the highest unit. */
function unitLimit(units: Int32Array): number {
  let highest = -1;
  for (let row = 0, end = units.length; row < end; row++)
    if (units[row] > highest) highest = units[row];
  return highest + 1;
}

export function joinRows(parts: readonly Int32Array[]): Int32Array {
  const rows = new Int32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let start = 0;
  for (const part of parts) {
    rows.set(part, start);
    start += part.length;
  }
  return rows;
}

/** Each row's unit, where units of these sizes lie one after another. */
export function ownersOf(sizes: Int32Array): Int32Array {
  const owners = new Int32Array(sizes.reduce((sum, size) => sum + size, 0));
  for (let unit = 0, row = 0; unit < sizes.length; unit++)
    for (const end = row + sizes[unit]; row < end; row++) owners[row] = unit;
  return owners;
}
