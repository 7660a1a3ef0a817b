import { partOf, type Progress } from '../base/progress.ts';
import type { RandomStream } from '../base/random.ts';
import { crossProducts } from '../simd/cross-products.ts';
import { centre } from '../stats/moments.ts';
import { factorOf } from './factor.ts';
import { backSubstitute, cholesky } from './kernels/cholesky.ts';
import { combine } from './kernels/combine.ts';
import { transposed } from './kernels/transposed.ts';

const WELL_CONDITIONED = { leastShare: 0.01 };
const NEGLIGIBLE = 1e-12;

/** With so many rows, independent normal columns are all but sure to be well conditioned. */
export const isTall = (columns: readonly Float64Array[]): boolean =>
  columns.length > 0 && columns[0].length > 2 * columns.length;

/**
 * O with exact moments, without any SVD. The polar factor of normal columns is a uniformly random
 * orthonormal frame, and so is their Q factor; and such a frame stays uniform when rotated, so any
 * R with the source's cross-products serves in place of D V'. The distribution is the same.
 */
export function rotateExactly(
  columns: readonly Float64Array[],
  random: RandomStream,
  progress: Progress,
): Float64Array[] {
  const rowCount = columns[0].length;
  const { means, norms, varying, rows } = factorOf(columns, NEGLIGIBLE, partOf(progress, 0, 0.35));
  const loadings = rows.map((row) => {
    const loading = new Float64Array(columns.length);
    for (let at = 0; at < varying.length; at++) loading[varying[at]] = row[at] * norms[varying[at]];
    return loading;
  });
  return fromHaarFrame({ loadings, means, rowCount }, random, progress);
}

/** A uniformly random frame of centred, orthonormal columns, times `loadings`, which it overwrites. */
export function fromHaarFrame(
  {
    loadings,
    means,
    rowCount,
  }: { loadings: Float64Array[]; means: Float64Array; rowCount: number },
  random: RandomStream,
  progress: Progress,
): Float64Array[] {
  const draws = loadings.map(() => new Float64Array(rowCount));
  let triangle: Float64Array[] | null = null;
  while (!triangle) {
    draws.forEach((column, k) => {
      progress(0.35 + (0.3 * k) / draws.length);
      centre(random.fillNormal(column));
    });
    triangle = cholesky(crossProducts(draws), WELL_CONDITIONED);
  }
  backSubstitute(triangle, loadings);
  return combine(draws, rowCount, {
    weights: transposed(loadings, means.length),
    add: means,
    overwrite: true,
    progress: partOf(progress, 0.8, 1),
  });
}
