import { partOf, type Progress } from '../../base/progress.ts';
import { grainOf } from '../../recipe/detect/grain.ts';
import type { Table } from '../../table/table.ts';
import { cellsOf } from './columns.ts';

const ROWS_PER_REPORT = 1 << 16;
const BLANK_WORD = 0x7f4a7c15;

/** Rows that agree in every column are of one kind. */
interface RowKinds {
  readonly count: number;
  /** For each table, each row's kind. Kinds are numbered in the order they are first met. */
  readonly ofTables: readonly Int32Array[];
}

/** Sorts the rows of tables with the same columns into kinds, by the columns at `positions`. */
export function rowKinds(
  tables: readonly Table[],
  positions: readonly number[],
  progress: Progress,
): RowKinds {
  const total = tables.reduce((sum, table) => sum + table.rowCount, 0);
  // Two words a row: among a million rows, 64 bits collide once in ten million reviews.
  const hashes = new Int32Array(2 * total);
  const starts = tables.map((_, t) =>
    tables.slice(0, t).reduce((sum, table) => sum + table.rowCount, 0),
  );
  positions.forEach((position, done) => {
    progress((0.6 * done) / positions.length);
    const first = tables[0].columns[position];
    const perStep = first.type === 'text' ? 1 : 1 / grainOf(first);
    tables.forEach((table, t) =>
      mixIn(cellsOf(table.columns[position]), perStep, hashes.subarray(2 * starts[t])),
    );
  });
  const { count, kinds } = numberHashes(hashes, partOf(progress, 0.6, 1));
  return {
    count,
    ofTables: tables.map((table, t) => kinds.subarray(starts[t], starts[t] + table.rowCount)),
  };
}

/** How many rows there are of each kind. */
export function tally(kinds: Int32Array, count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = 0; row < kinds.length; row++) rows[kinds[row]]++;
  return rows;
}

function mixIn(cells: Float64Array | Int32Array, perStep: number, hashes: Int32Array): void {
  for (let row = 0; row < cells.length; row++) {
    const steps = Math.floor(cells[row] * perStep + 0.5);
    const low = steps | 0;
    const high = low === steps ? 0 : Number.isNaN(steps) ? BLANK_WORD : (steps / 2 ** 31) | 0;
    const a = Math.imul(hashes[2 * row] ^ low, 0x9e3779b1) + 0x165667b1;
    const b = Math.imul(hashes[2 * row + 1] ^ high ^ a ^ (a >>> 15), 0x85ebca6b);
    hashes[2 * row] = a ^ (b >>> 13);
    hashes[2 * row + 1] = b ^ (b >>> 16);
  }
}

/** Open addressing: a Map of two million keys would take ten times the time and the memory. */
function numberHashes(
  hashes: Int32Array,
  progress: Progress,
): { count: number; kinds: Int32Array } {
  const kinds = new Int32Array(hashes.length / 2);
  const slots = new Int32Array(2 ** (33 - Math.clz32(kinds.length))).fill(-1);
  const mask = slots.length - 1;
  let count = 0;
  for (let row = 0; row < kinds.length; row++) {
    if (row % ROWS_PER_REPORT === 0) progress(row / kinds.length);
    const a = hashes[2 * row];
    const b = hashes[2 * row + 1];
    let slot = b & mask;
    while (
      slots[slot] >= 0 &&
      (hashes[2 * slots[slot]] !== a || hashes[2 * slots[slot] + 1] !== b)
    ) {
      slot = (slot + 1) & mask;
    }
    if (slots[slot] < 0) slots[slot] = row;
    kinds[row] = slots[slot] === row ? count++ : kinds[slots[slot]];
  }
  return { count, kinds };
}
