const SHORT_RUN = 24;
const MOST_BUCKETS = 1 << 11;

/**
 * The rows that are not blank, from the smallest value to the largest; ties keep their order.
 * A bucket sort, because a comparing sort takes ten times as long on a million values.
 */
export function sortedOrder(values: Float64Array): Int32Array {
  const keys = new Float64Array(values.length);
  const rows = new Int32Array(values.length);
  let length = 0;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    keys[length] = values[row];
    rows[length++] = row;
  }
  new BucketSort(keys, rows).sort(0, length, 0);
  return rows.subarray(0, length);
}

/** Past this depth the values span so many orders of magnitude that buckets do not thin out. */
const MOST_DEPTH = 8;

class BucketSort {
  private readonly spareKeys: Float64Array;
  private readonly spareRows: Int32Array;
  private readonly bucketEnds: Int32Array[] = [];

  constructor(
    private readonly keys: Float64Array,
    private readonly rows: Int32Array,
  ) {
    this.spareKeys = new Float64Array(keys.length);
    this.spareRows = new Int32Array(keys.length);
  }

  sort(start: number, end: number, depth: number): void {
    if (end - start <= SHORT_RUN) return this.insertionSort(start, end);
    const { keys } = this;
    let low = keys[start];
    let high = low;
    for (let i = start + 1; i < end; i++) {
      if (keys[i] < low) low = keys[i];
      else if (keys[i] > high) high = keys[i];
    }
    if (low === high) return;
    const buckets = Math.min(end - start, MOST_BUCKETS);
    const scale = (buckets - 1) / (high - low);
    if (depth === MOST_DEPTH || !(scale > 0 && scale < Infinity)) {
      return this.comparingSort(start, end);
    }
    const ends = (this.bucketEnds[depth] ??= new Int32Array(
      Math.min(keys.length, MOST_BUCKETS) + 1,
    ));
    this.distribute(start, end, low, scale, ends.fill(0, 0, buckets + 1), buckets);
    for (let bucket = 0, from = start; bucket < buckets; from = ends[bucket++]) {
      if (ends[bucket] - from > 1) this.sort(from, ends[bucket], depth + 1);
    }
  }

  private distribute(
    start: number,
    end: number,
    low: number,
    scale: number,
    ends: Int32Array,
    buckets: number,
  ): void {
    const { keys, rows, spareKeys, spareRows } = this;
    for (let i = start; i < end; i++) {
      spareKeys[i] = keys[i];
      spareRows[i] = rows[i];
      ends[(((keys[i] - low) * scale) | 0) + 1]++;
    }
    ends[0] = start;
    for (let bucket = 1; bucket < buckets; bucket++) ends[bucket] += ends[bucket - 1];
    for (let i = start; i < end; i++) {
      const place = ends[((spareKeys[i] - low) * scale) | 0]++;
      keys[place] = spareKeys[i];
      rows[place] = spareRows[i];
    }
  }

  private insertionSort(start: number, end: number): void {
    const { keys, rows } = this;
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

  private comparingSort(start: number, end: number): void {
    const { keys, rows } = this;
    const places = Array.from({ length: end - start }, (_, i) => start + i);
    places.sort((a, b) => keys[a] - keys[b]);
    rows.set(
      places.map((place) => rows[place]),
      start,
    );
  }
}
