import { dot } from '../moments.ts';
import { linearCombination } from './likelihood.ts';
import type { Maximum } from './maximise.ts';

/** Uncapped, an interval would grow with one outlier, and so tell its size. */
const MOST_LEVERAGE = 0.95;

function leveragesOf(
  { inverseInformation, workingWeights }: Maximum,
  design: readonly Float64Array[],
): Float64Array {
  const leverages = new Float64Array(design[0].length);
  if (!workingWeights) return leverages;
  inverseInformation.forEach((line, j) => {
    linearCombination(design, line).forEach((value, row) => {
      leverages[row] += workingWeights[row] * design[j][row] * value;
    });
  });
  return leverages.map((leverage) => Math.min(leverage, MOST_LEVERAGE));
}

function clusteredVariance(influences: Float64Array, clusters: Int32Array): number {
  const byCluster = new Map<number, number>();
  clusters.forEach((id, row) => byCluster.set(id, (byCluster.get(id) ?? 0) + influences[row]));
  const sums = Float64Array.from(byCluster.values());
  return (dot(sums, sums) * sums.length) / (sums.length - 1);
}

/**
 * Robust standard errors, since on skewed data the usual ones are so narrow that even fresh rows
 * fall outside. They are clustered where there are clusters, and else HC3, or Lin and Wei's for Cox.
 */
export function robustErrors(
  maximum: Maximum,
  design: readonly Float64Array[],
  clusters?: Int32Array,
): number[] {
  const influences = maximum.inverseInformation.map((line) =>
    linearCombination(maximum.scores, line),
  );
  if (clusters) return influences.map((ofRows) => Math.sqrt(clusteredVariance(ofRows, clusters)));
  const leverages = leveragesOf(maximum, design);
  return influences.map((ofRows) => {
    const leftOut = ofRows.map((influence, row) => influence / (1 - leverages[row]));
    return Math.sqrt(dot(leftOut, leftOut));
  });
}
