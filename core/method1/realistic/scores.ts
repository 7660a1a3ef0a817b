import { centre, dot } from '../../stats/moments.ts';
import { normalQuantile } from '../normal.ts';

/** Normal scores alone lose the correlations of heavy tails; values alone, those of ranks. */
const VALUE_WEIGHT = 0.3;

let quantiles = new Float64Array(0);

/** The normal score of each mid-rank among `count`, by twice the rank. A group's columns share it. */
function midRankScores(count: number): Float64Array {
  if (quantiles.length === 2 * count) return quantiles;
  quantiles = new Float64Array(2 * count);
  for (let twice = 1; twice < count; twice++) {
    quantiles[twice] = normalQuantile(twice / (2 * count));
    quantiles[2 * count - twice] = -quantiles[twice];
  }
  return quantiles;
}

/** Normal scores of sorted values, leaning towards the values. Ties share their mid-rank. */
export function scoresOf(sorted: Float64Array): Float64Array {
  const normal = midRankScores(sorted.length);
  const scores = new Float64Array(sorted.length);
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (end < sorted.length && sorted[end] === sorted[start]) end++;
    for (let i = start; i < end; i++) scores[i] = normal[start + end];
  }
  standardise(scores);
  const values = standardise(sorted.slice());
  for (let i = 0; i < scores.length; i++) scores[i] += VALUE_WEIGHT * (values[i] - scores[i]);
  return scores;
}

/** To mean 0 and variance 1, in place. */
export function standardise(values: Float64Array): Float64Array {
  centre(values);
  const spread = Math.sqrt(dot(values, values) / values.length);
  for (let i = 0; i < values.length; i++) values[i] /= spread;
  return values;
}
