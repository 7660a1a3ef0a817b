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
  const sorted = new Float64Array(values.length);
  const order = new Int32Array(values.length);
  let length = 0;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    sorted[length] = values[row];
    order[length++] = row;
  }
  sortRun(sorted, order, 0, length, 0);
  return { sorted: sorted.subarray(0, length), order: order.subarray(0, length) };
}

function sortRun(
  keys: Float64Array,
  rows: Int32Array,
  start: number,
  end: number,
  depth: number,
): void {
  if (end - start <= SHORT_RUN) return insertionSort(keys, rows, start, end);
  let low = keys[start];
  let high = low;
  for (let i = start + 1; i < end; i++) {
    if (keys[i] < low) low = keys[i];
    if (keys[i] > high) high = keys[i];
  }
  if (low === high) return;
  const buckets =
    end - start > MOST_BUCKETS ? LONG_RUN_BUCKETS : Math.min(2 * (end - start), MOST_BUCKETS);
  const scale = (buckets - 1) / (high - low);
  if (depth === MOST_DEPTH || !(scale > 0 && scale < Infinity))
    return comparingSort(keys, rows, start, end);
  const ends = BUCKET_ENDS[depth].fill(0, 0, buckets + 1);
  distribute(keys, rows, start, end, low, scale, ends, buckets);
  // Short buckets side by side are finished in one pass, as no value has to leave its bucket.
  let unsorted = start;
  for (let bucket = 0, from = start; bucket < buckets; from = ends[bucket++]) {
    if (ends[bucket] - from <= SHORT_RUN) continue;
    insertionSort(keys, rows, unsorted, from);
    sortRun(keys, rows, from, (unsorted = ends[bucket]), depth + 1);
  }
  insertionSort(keys, rows, unsorted, end);
}

// Kept between calls: allocating them each time costs more than sorting a short column.
let spareKeys = new Float64Array(0);
let spareRows = new Int32Array(0);

// prettier-ignore
function distribute(keys: Float64Array, rows: Int32Array, start: number, end: number, low: number, scale: number, ends: Int32Array, buckets: number): void {
  const length = end - start;
  if (spareKeys.length < length) [spareKeys, spareRows] = [new Float64Array(length), new Int32Array(length)];
  const oldKeys = spareKeys, oldRows = spareRows;
  for (let i = 0; i < length; i++) {
    oldKeys[i] = keys[start + i];
    oldRows[i] = rows[start + i];
    ends[(((oldKeys[i] - low) * scale) | 0) + 1]++;
  }
  ends[0] = start;
  for (let bucket = 1; bucket < buckets; bucket++) ends[bucket] += ends[bucket - 1];
  for (let i = 0; i < length; i++) {
    const place = ends[((oldKeys[i] - low) * scale) | 0]++;
    keys[place] = oldKeys[i];
    rows[place] = oldRows[i];
  }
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
