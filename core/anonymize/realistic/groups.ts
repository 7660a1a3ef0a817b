import type { RandomStream } from '../../base/random.ts';
import { applySplit, bestSplit, type Targets } from './trees/split.ts';
import type { Variable } from './variables.ts';

/** A split is chosen on this many rows at most. */
const SAMPLE_ROWS = 1000;
/** A random projection to this many dimensions keeps variances well enough to choose a split. */
const MOST_DIMENSIONS = 16;
const LABEL_WEIGHT = 1;

/**
 * Splits the rows again and again, each time at the cut on one column that most reduces the
 * variance within the two parts, for as long as both keep `size` rows. `rows` is in random order.
 */
export function splitIntoGroups(
  variables: readonly Variable[],
  rows: Int32Array,
  size: number,
  random: RandomStream,
): Int32Array[] {
  if (rows.length < 2 * size) return [rows];
  const features = variables.map(({ feature }) => feature);
  const points = binPoints(variables, random);
  const split = (node: Int32Array): Int32Array[] => {
    if (node.length < 2 * size) return [node];
    const sample = node.subarray(0, SAMPLE_ROWS);
    const targets = varianceTargets(variables, points, sample);
    // A sample only estimates the sides' sizes, so it has to clear the limit with a margin.
    const expected = (size * sample.length) / node.length;
    const margin = 3 * Math.sqrt(expected * (1 - sample.length / node.length));
    const best = bestSplit(features, targets, expected + margin);
    const parts = best && applySplit(node, features[best.feature].bins, best);
    return parts?.every((part) => part.length >= size) ? parts.flatMap(split) : [node];
  };
  return split(rows);
}

/** For each variable, what each of its bins adds to a row's point. */
function binPoints(variables: readonly Variable[], random: RandomStream): Float64Array[] {
  const width = MOST_DIMENSIONS;
  const direction = (): Float64Array => random.fillNormal(new Float64Array(width)).map(Math.sign);
  return variables.map((variable) => {
    const points = new Float64Array(variable.feature.binCount * width);
    const shared = direction();
    for (let bin = 0; bin < variable.feature.binCount; bin++) {
      const point =
        variable.kind === 'rank'
          ? shared.map((entry) => entry * variable.binScores[bin])
          : direction().map((entry) => entry * LABEL_WEIGHT);
      points.set(point, bin * width);
    }
    return points;
  });
}

function varianceTargets(
  variables: readonly Variable[],
  points: readonly Float64Array[],
  rows: Int32Array,
): Targets {
  const width = points[0].length / variables[0].feature.binCount;
  const vectors = new Float64Array(rows.length * width);
  variables.forEach(({ feature: { bins } }, v) => {
    const own = points[v];
    for (let i = 0; i < rows.length; i++) {
      const start = bins[rows[i]] * width;
      for (let d = 0; d < width; d++) vectors[i * width + d] += own[start + d];
    }
  });
  return {
    width,
    tally(bins, sums, counts) {
      for (let i = 0; i < rows.length; i++) {
        const bin = bins[rows[i]];
        counts[bin]++;
        for (let d = 0; d < width; d++) sums[bin * width + d] += vectors[i * width + d];
      }
    },
    gain(left, leftCount, total, count) {
      let squares = 0;
      for (let d = 0; d < width; d++) squares += (left[d] - (total[d] * leftCount) / count) ** 2;
      return (squares * count) / (leftCount * (count - leftCount));
    },
    penalty: () => 0,
  };
}
