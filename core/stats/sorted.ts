import { sortValues } from '../table/sort.ts';
import { sumOf } from './moments.ts';

/** The values that are not blank, in rising order. */
export function sortedKnown(values: Float64Array): Float64Array {
  return sortValues(values).sorted;
}

/** How many of `sorted` lie below `value`. */
export function countBelow(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For many searches in one list: where each of some even steps starts in it (Chen and Asau). */
export interface GuideTable {
  readonly sorted: Float64Array;
  readonly first: number;
  readonly scale: number;
  readonly starts: Int32Array;
}

const MOST_SPARE_STEPS = 2000;

export function guideTableOf(sorted: Float64Array): GuideTable {
  const [first = 0, last = 0] = [sorted.at(0), sorted.at(-1)];
  const steps = sorted.length + Math.min(7 * sorted.length, MOST_SPARE_STEPS);
  const density = steps / (last - first);
  const scale = density < Infinity ? density : 0;
  const starts = new Int32Array(steps + 2);
  for (let i = 0; i < sorted.length; i++) starts[(((sorted[i] - first) * scale) | 0) + 1]++;
  for (let step = 1; step < starts.length; step++) starts[step] += starts[step - 1];
  return { sorted, first, scale, starts };
}

/** As `countBelow`, with little of the search left to do. */
export function guidedCountBelow(
  { sorted, first, scale, starts }: GuideTable,
  value: number,
): number {
  if (!(value > first)) return 0;
  if (value > sorted[sorted.length - 1] || sorted.length === 0) return sorted.length;
  const step = ((value - first) * scale) | 0;
  let low = starts[step];
  let high = starts[step + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of `sorted` lie at or below `value`. */
export function countUpTo(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For each of the rising `values`, how many of `sorted` lie below it, and at or below it. */
export function ranksAmong(
  sorted: Float64Array,
  values: Float64Array,
): Record<'below' | 'upTo', Int32Array> {
  const [below, upTo] = [new Int32Array(values.length), new Int32Array(values.length)];
  for (let i = 0, low = 0, high = 0; i < values.length; i++) {
    while (low < sorted.length && sorted[low] < values[i]) low++;
    while (high < sorted.length && sorted[high] <= values[i]) high++;
    below[i] = low;
    upTo[i] = high;
  }
  return { below, upTo };
}

/** Of all pairs of one value from each sorted list, the share in which the first is the larger. */
export function shareOfPairsAbove(first: Float64Array, second: Float64Array): number {
  return sumOf(ranksAmong(second, first).below) / (first.length * second.length);
}

export function quantile(sorted: Float64Array, share: number): number {
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

/**
 * The distinct values of `sorted`, and the share of values below each, ties counting half. Between
 * the first and the last, a value is passed over unless it ends `run` rows after the one before.
 */
export function midQuantiles(
  sorted: Float64Array,
  run = 1,
): { knots: Float64Array; shares: Float64Array } {
  const knots = new Float64Array(sorted.length);
  const shares = new Float64Array(sorted.length);
  let count = 0;
  for (let start = 0, end = 1, taken = -Infinity; start < sorted.length; end++) {
    if (end < sorted.length && sorted[end] === sorted[start]) continue;
    if (end - taken >= run || end === sorted.length) {
      knots[count] = sorted[start];
      shares[count++] = (start + end) / 2 / sorted.length;
      taken = end;
    }
    start = end;
  }
  return { knots: knots.subarray(0, count), shares: shares.subarray(0, count) };
}

/** Reads `to` off at the place where `from` reaches `value`. Past the ends it is level. */
export function interpolate(from: Float64Array, to: Float64Array, value: number): number {
  const above = countBelow(from, value);
  if (above === 0 || above === from.length) return to[Math.max(0, above - 1)];
  const part = (value - from[above - 1]) / (from[above] - from[above - 1]);
  return to[above - 1] + part * (to[above] - to[above - 1]);
}
