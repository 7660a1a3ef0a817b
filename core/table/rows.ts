export function countFilled(values: Float64Array): number {
  let filled = 0;
  for (let i = 0, end = values.length; i < end; i++) if (!Number.isNaN(values[i])) filled++;
  return filled;
}

export const isEmpty = (values: Float64Array): boolean => values.every(Number.isNaN);

const RECENT = new Float64Array(1 << 14);

/** Blanks aside, in the order in which they first come. */
export function distinctValues(values: Float64Array): Set<number> {
  const distinct = new Set<number>();
  // A set is slow to ask, so the latest value of each hash is kept at hand.
  const recent = RECENT.fill(NaN);
  for (let row = 0, end = values.length; row < end; row++) {
    const value = values[row];
    const slot = Math.imul(value * 1000.5, 0x9e3779b1) >>> 18;
    if (recent[slot] !== value && !Number.isNaN(value)) distinct.add((recent[slot] = value));
  }
  return distinct;
}

export function filledRows(values: Float64Array): Int32Array {
  const rows = new Int32Array(values.length);
  let count = 0;
  for (let row = 0, end = values.length; row < end; row++)
    if (!Number.isNaN(values[row])) rows[count++] = row;
  return rows.subarray(0, count);
}

/** Up to `most` of the rows for which `keep` holds, spread evenly over the table. */
export function spreadRows(
  rowCount: number,
  most: number,
  keep: (row: number) => boolean = () => true,
): Int32Array {
  const rows: number[] = [];
  const stride = Math.ceil(rowCount / most);
  for (let offset = 0; offset < stride && rows.length < most; offset++) {
    for (let row = offset; row < rowCount && rows.length < most; row += stride) {
      if (keep(row)) rows.push(row);
    }
  }
  return Int32Array.from(rows);
}

/** Calls `visit` with the start and end of each run of equal values. */
export function forEachTie(
  sorted: Float64Array,
  visit: (start: number, end: number) => void,
): void {
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (end < sorted.length && sorted[end] === sorted[start]) end++;
    visit(start, end);
  }
}

export function keepValues(values: Float64Array, keep: (value: number) => boolean): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let i = 0, end = values.length; i < end; i++) if (keep(values[i])) kept[count++] = values[i];
  return kept.subarray(0, count);
}

/** The `rows` for which `keep` holds. The typed arrays' own filter is ten times as slow. */
export function keepRows(rows: Int32Array, keep: (row: number) => boolean): Int32Array {
  const kept = new Int32Array(rows.length);
  let count = 0;
  for (let i = 0, end = rows.length; i < end; i++) if (keep(rows[i])) kept[count++] = rows[i];
  return kept.subarray(0, count);
}

/** A counting sort of `rows` by `partOf[row]`, with where each part ends. */
export function groupRows(
  rows: Int32Array,
  partOf: Int32Array | Uint8Array,
  partCount: number,
): { rows: Int32Array; ends: Int32Array } {
  const ends = new Int32Array(partCount + 1);
  for (let i = 0, end = rows.length; i < end; i++) ends[partOf[rows[i]] + 1]++;
  for (let part = 1; part < partCount; part++) ends[part] += ends[part - 1];
  const arranged = new Int32Array(rows.length);
  for (let i = 0, end = rows.length; i < end; i++) arranged[ends[partOf[rows[i]]]++] = rows[i];
  return { rows: arranged, ends: ends.subarray(0, partCount) };
}

/** `rows` split by `partOf[row]`, each part in the rows' order. */
export function partition(
  rows: Int32Array,
  partOf: Int32Array | Uint8Array,
  partCount: number,
): Int32Array[] {
  const { rows: arranged, ends } = groupRows(rows, partOf, partCount);
  return Array.from({ length: partCount }, (_, part) =>
    arranged.subarray(part === 0 ? 0 : ends[part - 1], ends[part]),
  );
}

/** The rows whose value passes the test, for one that few pass. */
export function rowsWhere(values: Float64Array, passes: (value: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0, end = values.length; row < end; row++) if (passes(values[row])) rows.push(row);
  return rows;
}

/** The rows whose value lies below `low` or above `high`. */
export function rowsOutside(values: Float64Array, low: number, high: number): number[] {
  const rows: number[] = [];
  for (let row = 0, end = values.length; row < end; row++)
    if (values[row] < low || values[row] > high) rows.push(row);
  return rows;
}
