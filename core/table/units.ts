import { partition } from './rows.ts';
import type { Table } from './table.ts';
import { allRows } from './take.ts';

/** The rows of each person or household, in the table's order. Without units, each row is one. */
export function rowsOfUnits({ rowCount, units }: Pick<Table, 'rowCount' | 'units'>): Int32Array[] {
  const owners = units ?? allRows(rowCount);
  return partition(allRows(rowCount), owners, unitLimit(owners)).filter(({ length }) => length > 0);
}

/** How many people or households hold the given rows; with `enough`, it stops counting there. */
export function countUnits(
  rows: ArrayLike<number>,
  units: Int32Array | undefined,
  enough = Infinity,
): number {
  if (!units) return rows.length;
  const seen = new Set<number>();
  for (let i = 0; i < rows.length && seen.size < enough; i++) seen.add(units[rows[i]]);
  return seen.size;
}

/** How many rows a unit has on average. */
export function meanRowsOf(units: Int32Array): number {
  const isSeen = new Uint8Array(unitLimit(units));
  let count = 0;
  for (let row = 0; row < units.length; row++) {
    count += 1 - isSeen[units[row]];
    isSeen[units[row]] = 1;
  }
  return units.length / count;
}

/** One more than the highest unit. */
function unitLimit(units: Int32Array): number {
  let highest = -1;
  for (let row = 0; row < units.length; row++) if (units[row] > highest) highest = units[row];
  return highest + 1;
}

export function joinRows(parts: readonly Int32Array[]): Int32Array {
  const rows = new Int32Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((start, part) => (rows.set(part, start), start + part.length), 0);
  return rows;
}

/** Each row's unit, where units of these sizes lie one after another. */
export function ownersOf(sizes: Int32Array): Int32Array {
  const owners = new Int32Array(sizes.reduce((sum, size) => sum + size, 0));
  sizes.reduce((start, size, unit) => (owners.fill(unit, start, start + size), start + size), 0);
  return owners;
}
