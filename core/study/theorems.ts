import type { Line } from './cell.ts';
import type { RunningMoments } from './running-moments.ts';

// With independent columns the limiting covariance matrices are diagonal, so each is given by its
// diagonal. Moments mode keeps the original's means and covariances, and so has its limits.

/** Theorem 1: the limiting variances of sqrt(n) x the means. J and O double them. */
export function meanLimit(line: Line, variances: readonly number[]): number[] {
  const factor = line.mode === 'paper' && line.variant !== 'P' ? 2 : 1;
  return variances.map((variance) => factor * variance);
}

/** Theorem 2, for sqrt(n) x the `halfVector` of covariances. All variants double the cross terms. */
export function covarianceLimit(line: Line, variances: readonly number[]): number[] {
  const factor = line.mode === 'paper' ? 2 : 1;
  return variances.flatMap((variance, i) =>
    variances.slice(0, i + 1).map((other, j) => 2 * variance * other * (i === j ? 1 : factor)),
  );
}

/**
 * A symmetric matrix's lower triangle, row by row. An entry off the diagonal stands for two, so it
 * is weighted by sqrt(2): Frobenius norms then equal those of the paper's full vec().
 */
export function halfVector(size: number, entry: (i: number, j: number) => number): number[] {
  const vector: number[] = [];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) vector.push(entry(i, j) * (i === j ? 1 : Math.SQRT2));
  }
  return vector;
}

/** The paper's RE: |observed - limit| / |limit|, in Frobenius norm. */
export function relativeError(observed: RunningMoments, limit: readonly number[]): number {
  const errors = halfVector(
    limit.length,
    (i, j) => observed.covariance(i, j) - (i === j ? limit[i] : 0),
  );
  const squares = (values: readonly number[]): number => values.reduce((sum, x) => sum + x * x, 0);
  return Math.sqrt(squares(errors) / squares(limit));
}
