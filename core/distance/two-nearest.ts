import { LABEL_GAP } from './points.ts';
import { RANK_SPREAD } from './scales.ts';

export interface ScanAxis {
  readonly isLabel: boolean;
  readonly mean: number;
  /** One over the standard deviation. */
  readonly weight: number;
}

/** An unlike label, or a blank against a value, in squared standard deviations. */
const UNLIKE = LABEL_GAP / RANK_SPREAD ** 2;

/** Rows are scanned so many at a time, a column after another, which reads memory in order. */
const BLOCK_ROWS = 512;
const ROWS = new Int32Array(BLOCK_ROWS);
const SUMS = new Float64Array(BLOCK_ROWS);

/**
 * The distances to the two nearest rows, each `within` at most. A plain scan, with no tree to
 * build, will do for a person who is extreme on the first axis: that rules out most rows at once.
 */
export function twoNearest(
  person: Float64Array,
  columns: readonly (Float64Array | Int32Array)[],
  axes: readonly ScanAxis[],
  within: number,
  skipEqual: boolean,
): [number, number] {
  const first = columns[0] as Float64Array;
  let nearest = within * within;
  let next = nearest;
  for (let start = 0; start < first.length; start += BLOCK_ROWS) {
    const end = Math.min(first.length, start + BLOCK_ROWS);
    let count = startBlock(first, start, end, person[0], Math.sqrt(next) / axes[0].weight);
    for (let a = 0; a < axes.length && count > 0; a++) {
      count = axes[a].isLabel
        ? addLabelGaps(columns[a] as Int32Array, person[a], count, next)
        : addGaps(columns[a] as Float64Array, person[a], axes[a], count, next);
    }
    for (let i = 0; i < count; i++) {
      if (SUMS[i] >= next || (skipEqual && SUMS[i] === 0)) continue;
      next = Math.max(SUMS[i], nearest);
      nearest = Math.min(SUMS[i], nearest);
    }
  }
  return [Math.sqrt(nearest), Math.sqrt(next)];
}

/** Each of these three leaves the rows that are still in the running first, and gives their number. */
function startBlock(
  values: Float64Array,
  start: number,
  end: number,
  own: number,
  reach: number,
): number {
  let count = 0;
  for (let row = start; row < end; row++) {
    ROWS[count] = row;
    count += +!(Math.abs(values[row] - own) > reach);
  }
  SUMS.fill(0, 0, count);
  return count;
}

function addGaps(
  values: Float64Array,
  own: number,
  axis: ScanAxis,
  count: number,
  bound: number,
): number {
  const { weight } = axis;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const row = ROWS[i];
    const gap = (values[row] - own) * weight;
    const sum = SUMS[i] + (Number.isNaN(gap) ? blankGap(values[row], own, axis) : gap * gap);
    ROWS[kept] = row;
    SUMS[kept] = sum;
    kept += +(sum < bound);
  }
  return kept;
}

function addLabelGaps(codes: Int32Array, own: number, count: number, bound: number): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const row = ROWS[i];
    const sum = SUMS[i] + UNLIKE * +(codes[row] !== own);
    ROWS[kept] = row;
    SUMS[kept] = sum;
    kept += +(sum < bound);
  }
  return kept;
}

/** A blank lies at the mean, and to one side. */
function blankGap(a: number, b: number, { mean, weight }: ScanAxis): number {
  const known = Number.isNaN(a) ? b : a;
  return Number.isNaN(known) ? 0 : ((known - mean) * weight) ** 2 + UNLIKE / 2;
}
