import type { Progress } from '../base/progress.ts';
import type { RandomStream } from '../base/random.ts';
import { logistic, logit } from '../stats/logistic.ts';
import { sumOf } from '../stats/moments.ts';
import { allRows, takeValues } from '../table/take.ts';
import { bestSplit, type Feature, type Targets } from './split.ts';
import { forEachLeaf, growTree } from './tree.ts';

const ROUNDS = 30;
const DEPTH = 4;
const LEAF_ROWS = 10;
const LEARNING_RATE = 0.3;
/** A tree sees a random choice of this many features, which bounds the time in a wide table. */
const MOST_FEATURES = 40;

/**
 * Gradient-boosted trees (Friedman, 2001) that learn `isHit` from the `training` rows. The result
 * is the log odds of every row that the features have, trained on or not.
 */
export function boostedLogits(
  features: readonly Feature[],
  isHit: Uint8Array,
  training: Int32Array,
  random: RandomStream,
  progress: Progress,
): Float64Array {
  const rows = allRows(features[0].bins.length);
  const logits = new Float64Array(rows.length).fill(
    logit(sumOf(training.map((row) => isHit[row])) / training.length),
  );
  const residuals = new Float64Array(rows.length);

  for (let round = 0; round < ROUNDS; round++) {
    progress(round / ROUNDS);
    for (let i = 0; i < training.length; i++)
      residuals[training[i]] = isHit[training[i]] - logistic(logits[training[i]]);
    const seen = Array.from(
      random.permutation(features.length).subarray(0, MOST_FEATURES),
      (at) => features[at],
    );
    const tree = growTree(seen, training, {
      isEnough: () => true,
      findSplit: (node, depth) =>
        depth < DEPTH && node.length >= 2 * LEAF_ROWS
          ? bestSplit(seen, residualTargets(node, residuals), LEAF_ROWS)
          : null,
    });
    forEachLeaf(tree, seen, rows, (own, reached) => {
      // One Newton step, with a row's worth of doubt.
      let [gradient, curvature] = [0, 1];
      for (let i = 0; i < own.length; i++) {
        const residual = residuals[own[i]];
        gradient += residual;
        curvature += Math.abs(residual) * (1 - Math.abs(residual));
      }
      for (let i = 0; i < reached.length; i++)
        logits[reached[i]] += (LEARNING_RATE * gradient) / curvature;
    });
  }
  return logits;
}

function residualTargets(rows: Int32Array, residuals: Float64Array): Targets {
  const own = takeValues(residuals, rows);
  return {
    width: 1,
    tally: ({ bins, binCount }, sums, counts) =>
      tallyResiduals(rows, own, bins, sums.fill(0, 0, binCount), counts.fill(0, 0, binCount)),
    gain(left, leftCount, total, count) {
      const excess = left[0] - (total[0] * leftCount) / count;
      return (excess * excess * count) / (leftCount * (count - leftCount));
    },
    // Labels can be split in far more ways than ordered bins, and would win by that alone.
    penalty: ({ ordered }, usedBins) => (ordered ? 0 : 0.1 * (usedBins - 2)),
  };
}

function tallyResiduals(
  rows: Int32Array,
  residuals: Float64Array,
  bins: Uint8Array,
  sums: Float64Array,
  counts: Int32Array,
): void {
  for (let i = 0, end = rows.length; i < end; i++) {
    const bin = bins[rows[i]];
    sums[bin] += residuals[i];
    counts[bin]++;
  }
}
