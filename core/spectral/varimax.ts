import { noProgress } from '../base/progress.ts';
import { dot, sumOf } from '../stats/moments.ts';
import { rotatePairs } from './jacobi.ts';
import { combine } from './kernels/combine.ts';

const SMALLEST_TURN = 1e-4;

/**
 * Kaiser's varimax: uncorrelated components that span the same space, and on which each column has
 * few large loadings and many near zero.
 */
export function varimax(
  components: readonly Float64Array[],
  columns: readonly Float64Array[],
): Float64Array[] {
  if (components.length < 2) return [...components];
  const loadings = components.map((scores) =>
    Float64Array.from(columns, (column) => dot(column, scores) / scores.length),
  );
  const weights = components.map((_, k) => Float64Array.from(components, (_, j) => +(j === k)));
  rotatePairs(loadings, weights, varimaxTangent, noProgress);
  return combine(components, components[0].length, { weights });
}

function varimaxTangent(a: Float64Array, b: Float64Array): number {
  const u = a.map((loading, j) => loading * loading - b[j] * b[j]);
  const v = a.map((loading, j) => 2 * loading * b[j]);
  const [sumU, sumV] = [sumOf(u), sumOf(v)];
  const sine = 2 * (dot(u, v) - (sumU * sumV) / a.length);
  const cosine = dot(u, u) - dot(v, v) - (sumU * sumU - sumV * sumV) / a.length;
  // These belong to four times the angle. Halving twice needs only roots, which every engine agrees on.
  const ofFourfold = cosine / Math.sqrt(sine * sine + cosine * cosine);
  const ofTwofold = Math.sqrt((1 + ofFourfold) / 2);
  const size = Math.sqrt((1 - ofTwofold) / (1 + ofTwofold));
  if (!(size > SMALLEST_TURN)) return 0;
  return sine < 0 ? size : -size;
}
