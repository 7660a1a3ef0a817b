import { keepRows, spreadRows } from '../../../table/rows.ts';
import type { Quantity } from '../quantities.ts';
import { NEIGHBOURHOOD } from '../rule.ts';

const SAMPLE_ROWS = 400;
/** Rows beyond the number of columns; with fewer, some combination fits by necessity. */
export const SPARE_ROWS = 8;
const MOST_SMALL_SAMPLES = 8;

/** Columns that are filled together, and rows in which they are. */
export interface SumSample {
  readonly quantities: readonly Quantity[];
  readonly rows: Int32Array;
  readonly blankIsZero: boolean;
}

export function sumSamples(quantities: readonly Quantity[]): SumSample[] {
  const rowCount = quantities[0]?.numbers.length ?? 0;
  const width = Math.max(2, Math.min(NEIGHBOURHOOD, rowCount - SPARE_ROWS));
  const samples = new Map<string, SumSample>();
  for (
    let start = 0;
    start === 0 || start + width / 2 < quantities.length;
    start += Math.ceil(width / 2)
  ) {
    const window = quantities.slice(start, start + width);
    for (const { numbers } of window) {
      const rows = spreadRows(rowCount, SAMPLE_ROWS, (row) => !Number.isNaN(numbers[row]));
      const filledIn = (q: Quantity): number =>
        q.isComplete ? rows.length : keepRows(rows, (row) => !Number.isNaN(q.numbers[row])).length;
      const together = window.filter((q) => filledIn(q) >= 0.95 * rows.length);
      const key = together.map((q) => q.position).join();
      if (samples.has(key)) continue;
      const isComplete = (row: number): boolean =>
        together.every((q) => !Number.isNaN(q.numbers[row]));
      samples.set(key, { quantities: together, rows: rows.filter(isComplete), blankIsZero: false });
    }
    if (window.every((q) => q.isComplete)) continue;
    samples.set(`zero ${start}`, {
      quantities: window,
      rows: spreadRows(rowCount, SAMPLE_ROWS),
      blankIsZero: true,
    });
  }
  return [...samples.values()];
}

/** Disjoint samples just large enough for a fit. One of them is likely to be free of slips. */
export function smallSamples({ quantities, rows }: SumSample): Int32Array[] {
  const size = quantities.length + 2 * SPARE_ROWS;
  const count = Math.min(MOST_SMALL_SAMPLES, Math.floor(rows.length / size));
  return Array.from({ length: count }, (_, k) =>
    Int32Array.from({ length: size }, (_, i) => rows[i * Math.floor(rows.length / size) + k]),
  );
}

/**
 * The whole sample, and then parts of it, of which so many strays leave one clean. Where those would
 * be too small to fit, each part is left out in turn.
 */
export function strayFreeSamples({ quantities, rows }: SumSample, strays: number): Int32Array[] {
  if (strays === 0) return [rows];
  const parts = Math.min(strays + 1, MOST_SMALL_SAMPLES);
  const isAmple = rows.length >= parts * (quantities.length + SPARE_ROWS);
  const length = isAmple ? parts : MOST_SMALL_SAMPLES / 2;
  const samples = Array.from({ length }, (_, k) =>
    rows.filter((_, i) => (i % length === k) === isAmple),
  );
  return [rows, ...samples];
}
