import { clamp } from '../../stats/clamp.ts';
import { binomialDeviance, logistic, logit, quadraticLogits } from '../../stats/logistic.ts';
import { runningSums, sumOf } from '../../stats/moments.ts';
import { countBelow } from '../../stats/sorted.ts';
import type { Setting } from '../noise.ts';

/** One or two rows on a side must not show where they lie. Counts carry noise, and are not whole. */
const FEWEST_ROWS = 2.5;
/** A side with so few rows may be left with none, if it has less than this share of them. */
const NEGLIGIBLE_SHARE = 0.05;
const SHIFT_STEPS = 3;

/** Each segment's rows on both sides of the split, and the log odds that one goes left. */
interface Trend {
  readonly rows: Float64Array;
  readonly logits: Float64Array;
}

/**
 * How much of each segment goes to the left of a split. It starts from a smooth trend in the
 * segments' scores. A Pólya tree then halves the segments again and again, and corrects a half only
 * where its count clearly departs from that. A leaf thus gets the few features that set it apart,
 * and not the values of its own rows.
 */
export function leftFractions(
  mass: Float64Array,
  scores: Float64Array,
  left: Float64Array,
  right: Float64Array,
  { parameters, random }: Setting,
): Float64Array {
  if (sumOf(left) === 0 || sumOf(right) === 0) return mass.map(() => 0.5);
  const rows = left.map((count, i) => count + right[i]);
  const trend = { rows, logits: quadraticLogits(scores, left, rows) };
  const [massBelow, leftBelow, rowsBelow] = [mass, left, rows].map(runningSums);

  const correct = (from: number, to: number, parentShare: number, depth: number): void => {
    const seen = leftBelow[to] - leftBelow[from];
    const all = rowsBelow[to] - rowsBelow[from];
    const minority = Math.min(seen, all - seen);
    const differsFrom = (expected: number): boolean =>
      binomialDeviance(seen, all, expected) > parameters.shareEvidence + depth;

    if (minority < FEWEST_ROWS) {
      const isOneSided = minority < NEGLIGIBLE_SHARE * all && differsFrom(parentShare * all);
      if (isOneSided) trend.logits.fill(2 * seen < all ? -Infinity : Infinity, from, to);
      if (isOneSided || seen === 0 || seen === all) return;
    } else if (differsFrom(expectedLeft(trend, from, to))) {
      const noisySeen = clamp(seen + random.normal(), 0.5, all - 0.5);
      shiftTrend(trend, from, to, noisySeen, all);
    }

    if (to - from < 2) return;
    const middle = halfwayBetween(massBelow, from, to);
    correct(from, middle, seen / all, depth + 1);
    correct(middle, to, seen / all, depth + 1);
  };
  correct(0, mass.length, 0.5, 0);
  return trend.logits.map(logistic);
}

function expectedLeft({ rows, logits }: Trend, from: number, to: number): number {
  let expected = 0;
  for (let i = from; i < to; i++) expected += rows[i] && rows[i] * logistic(logits[i]);
  return expected;
}

/** Moves these segments' log odds together, until about `wanted` of `all` their rows go left. */
function shiftTrend(trend: Trend, from: number, to: number, wanted: number, all: number): void {
  for (let step = 0; step < SHIFT_STEPS; step++) {
    const share = clamp(expectedLeft(trend, from, to) / all, 1e-9, 1 - 1e-9);
    const shift = logit(wanted / all) - logit(share);
    for (let i = from; i < to; i++) trend.logits[i] += shift;
  }
}

/** The edge that parts these segments' mass most evenly, with at least one on each side. */
function halfwayBetween(massBelow: Float64Array, from: number, to: number): number {
  const half = (massBelow[from] + massBelow[to]) / 2;
  const above = countBelow(massBelow, half);
  const nearest = massBelow[above] - half < half - massBelow[above - 1] ? above : above - 1;
  return clamp(nearest, from + 1, to - 1);
}
