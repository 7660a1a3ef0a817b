import type { NamedRows } from '../../protocol/views.ts';

const MOST_ROWS_NAMED = 200;

/** Positions in the source's table, as the steward finds them in the spreadsheet. */
export function namedRows(rows: ArrayLike<number>, numbers: Int32Array): NamedRows {
  const length = Math.min(rows.length, MOST_ROWS_NAMED);
  return {
    count: rows.length,
    rowNumbers: Array.from({ length }, (_, i) => numbers[rows[i]]).sort((a, b) => a - b),
  };
}
