import { extentOf } from './extent.ts';

const SHORT_RUN = 24;
/** Buckets for a run that fits the processor's cache, and for a longer one, which is written to fewer places. */
const MOST_BUCKETS = 1 << 16;
const LONG_RUN_BUCKETS = 1 << 10;
/** Past this depth the values span so many orders of magnitude that buckets do not thin out. */
const MOST_DEPTH = 8;

const BUCKET_ENDS = Array.from({ length: MOST_DEPTH }, () => new Int32Array(MOST_BUCKETS + 1));

export interface Sorted {
  /** The values that are not blank, from the smallest up. */
  readonly sorted: Float64Array;
  /** The row of each; ties keep their order. */
  readonly order: Int32Array;
}

/** A bucket sort, because a comparing sort takes ten times as long on a million values. */
export function sortValues(values: Float64Array): Sorted {
  if (spareKeys.length < values.length)
    [spareKeys, spareRows] = [new Float64Array(values.length), new Int32Array(values.length)];
  const length = copyFilled(values, spareKeys, spareRows);
  const [sorted, order] = [new Float64Array(length), new Int32Array(length)];
  sortSpare(sorted, order, 0, length, 0);
  return { sorted, order };
}

// Kept between calls: allocating them each time costs more than sorting a short column.
let spareKeys = new Float64Array(0);
let spareRows = new Int32Array(0);

function copyFilled(values: Float64Array, keys: Float64Array, rows: Int32Array): number {
  let length = 0;
  for (let row = 0, end = values.length; row < end; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    keys[length] = value;
    rows[length++] = row;
  }
  return length;
}

/** Sorts what the spare arrays start with into the run from `start` to `end`. */
// prettier-ignore
function sortSpare(keys: Float64Array, rows: Int32Array, start: number, end: number, depth: number): void {
  const length = end - start;
  const { min, max } = extentOf(spareKeys, length);
  const buckets = length > MOST_BUCKETS ? LONG_RUN_BUCKETS : Math.min(2 * length, MOST_BUCKETS);
  const scale = (buckets - 1) / (max - min);
  if (length <= SHORT_RUN || depth === MOST_DEPTH || !(scale > 0 && scale < Infinity)) {
    copyRun(spareKeys, spareRows, 0, keys, rows, start, length);
    if (min < max) (length > SHORT_RUN ? comparingSort : insertionSort)(keys, rows, start, end);
    return;
  }
  const ends = BUCKET_ENDS[depth].fill(0, 0, buckets + 1);
  const fullest = distribute(keys, rows, start, length, min, scale, ends, buckets);
  // Short buckets side by side are finished in one pass, as no value has to leave its bucket.
  let unsorted = start;
  for (let bucket = 0, from = start; fullest > SHORT_RUN && bucket < buckets; from = ends[bucket++]) {
    if (ends[bucket] - from <= SHORT_RUN) continue;
    insertionSort(keys, rows, unsorted, from);
    unsorted = ends[bucket];
    copyRun(keys, rows, from, spareKeys, spareRows, 0, unsorted - from);
    sortSpare(keys, rows, from, unsorted, depth + 1);
  }
  insertionSort(keys, rows, unsorted, end);
}

// prettier-ignore
function copyRun(keys: Float64Array, rows: Int32Array, from: number, toKeys: Float64Array, toRows: Int32Array, to: number, length: number): void {
  for (let i = 0; i < length; i++) {
    toKeys[to + i] = keys[from + i];
    toRows[to + i] = rows[from + i];
  }
}

/** Deals the spare arrays into buckets, notes where each ends, and gives the size of the fullest. */
// prettier-ignore
function distribute(keys: Float64Array, rows: Int32Array, start: number, length: number, low: number, scale: number, ends: Int32Array, buckets: number): number {
  const oldKeys = spareKeys, oldRows = spareRows;
  for (let i = 0; i < length; i++) ends[(((oldKeys[i] - low) * scale) | 0) + 1]++;
  let fullest = 0;
  ends[0] = start;
  for (let bucket = 1, sum = start; bucket <= buckets; bucket++) {
    const size = ends[bucket];
    if (size > fullest) fullest = size;
    ends[bucket] = sum += size;
  }
  for (let i = 0; i < length; i++) {
    const key = oldKeys[i];
    const place = ends[((key - low) * scale) | 0]++;
    keys[place] = key;
    rows[place] = oldRows[i];
  }
  return fullest;
}

function insertionSort(keys: Float64Array, rows: Int32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    const row = rows[i];
    let j = i;
    for (; j > start && keys[j - 1] > key; j--) {
      keys[j] = keys[j - 1];
      rows[j] = rows[j - 1];
    }
    keys[j] = key;
    rows[j] = row;
  }
}

function comparingSort(keys: Float64Array, rows: Int32Array, start: number, end: number): void {
  const pairs = Array.from({ length: end - start }, (_, i) => [keys[start + i], rows[start + i]]);
  pairs
    .sort(([a], [b]) => a - b)
    .forEach(([key, row], i) => {
      keys[start + i] = key;
      rows[start + i] = row;
    });
}
