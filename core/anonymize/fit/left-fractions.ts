import { clamp } from '../../stats/clamp.ts';
import { binomialDeviance, logistic, logit, quadraticLogits } from '../../stats/logistic.ts';
import { runningSums, sumOf } from '../../stats/moments.ts';
import { countBelow } from '../../stats/sorted.ts';
import type { Setting } from '../noise.ts';

const FEWEST_ROWS = 2.5;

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
  const rows = left.map((count, i) => count + right[i]);
  if (sumOf(left) === 0 || sumOf(right) === 0) return mass.map(() => 0.5);
  const logits = quadraticLogits(scores, left, rows);
  const [below, leftBelow, rowsBelow] = [mass, left, rows].map(runningSums);
  const expectedIn = (from: number, to: number): number => {
    let expected = 0;
    for (let i = from; i < to; i++) expected += rows[i] && rows[i] * logistic(logits[i]);
    return expected;
  };
  const divide = (from: number, to: number, flat: number, depth: number): void => {
    const [seen, all] = [leftBelow[to] - leftBelow[from], rowsBelow[to] - rowsBelow[from]];
    const departs = (expected: number): boolean =>
      binomialDeviance(seen, all, expected) > parameters.shareEvidence + depth;
    // One or two rows on a side must not show where they lie.
    if (Math.min(seen, all - seen) < FEWEST_ROWS) {
      const isSure = Math.min(seen, all - seen) < 0.05 * all && departs(flat * all);
      if (isSure) logits.fill(2 * seen < all ? -Infinity : Infinity, from, to);
      if (isSure || seen === 0 || seen === all) return;
    } else if (departs(expectedIn(from, to))) {
      const wanted = logit(clamp(seen + random.normal(), 0.5, all - 0.5) / all);
      for (let step = 0; step < 3; step++) {
        const shift = wanted - logit(clamp(expectedIn(from, to) / all, 1e-9, 1 - 1e-9));
        for (let i = from; i < to; i++) logits[i] += shift;
      }
    }
    if (to - from < 2) return;
    const half = (below[from] + below[to]) / 2;
    const above = countBelow(below, half);
    const middle = clamp(
      below[above] - half < half - below[above - 1] ? above : above - 1,
      from + 1,
      to - 1,
    );
    divide(from, middle, seen / all, depth + 1);
    divide(middle, to, seen / all, depth + 1);
  };
  divide(0, mass.length, 0.5, 0);
  return logits.map(logistic);
}
