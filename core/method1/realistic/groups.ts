import type { RandomStream } from '../../base/random.ts';
import { applySplit, bestSplit, leastInSample, type Targets } from './trees/split.ts';
import type { Variable } from './variables.ts';

/** A split is chosen on this many rows at most. */
const SAMPLE_ROWS = 600;
/** A random projection to this many dimensions keeps variances well enough to choose a split. */
const DIMENSIONS = 12;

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
    const best = bestSplit(features, targets, leastInSample(size, sample.length, node.length));
    const parts = best && applySplit(node, features[best.feature].bins, best);
    return parts?.every((part) => part.length >= size) ? parts.flatMap(split) : [node];
  };
  return split(rows);
}

/** For each variable, what each of its bins adds to a row's point. */
function binPoints(variables: readonly Variable[], random: RandomStream): Float64Array[] {
  const direction = (): Float64Array =>
    random.fillNormal(new Float64Array(DIMENSIONS)).map(Math.sign);
  return variables.map((variable) => {
    const points = new Float64Array(variable.feature.binCount * DIMENSIONS);
    const shared = direction();
    for (let bin = 0; bin < variable.feature.binCount; bin++) {
      const point =
        variable.kind === 'rank'
          ? shared.map((sign) => sign * variable.binScores[bin])
          : direction();
      points.set(point, bin * DIMENSIONS);
    }
    return points;
  });
}

function varianceTargets(
  variables: readonly Variable[],
  points: readonly Float64Array[],
  rows: Int32Array,
): Targets {
  const width = DIMENSIONS;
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
    tally({ bins }, sums, counts) {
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
