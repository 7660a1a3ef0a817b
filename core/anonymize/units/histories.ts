import { sumOf } from '../../stats/moments.ts';
import { keepRows } from '../../table/rows.ts';
import { allRows } from '../../table/take.ts';
import type { Field } from '../field.ts';

/** Fields whose rows lie unit after unit, each in the order of time. */
export interface Histories {
  readonly fields: readonly Field[];
  readonly sizes: Int32Array;
}

/** Calls `visit` with the first row of each unit, and the row after its last. */
export function forEachUnit(
  sizes: Int32Array,
  visit: (start: number, end: number, unit: number) => void,
): void {
  for (let unit = 0, start = 0; unit < sizes.length; start += sizes[unit++])
    visit(start, start + sizes[unit], unit);
}

/** The rows that are not their unit's first. */
export function laterRowsOf(sizes: Int32Array): Int32Array {
  const positions = positionsOf(sizes);
  return keepRows(allRows(positions.length), (row) => positions[row] > 0);
}

/** How many rows of its unit lie before each row. */
export function positionsOf(sizes: Int32Array): Float64Array {
  const positions = new Float64Array(sumOf(sizes));
  forEachUnit(sizes, (start, end) => {
    for (let row = start; row < end; row++) positions[row] = row - start;
  });
  return positions;
}
