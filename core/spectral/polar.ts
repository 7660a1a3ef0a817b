import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Progress } from '../base/progress.ts';
import type { RandomStream } from '../base/random.ts';
import { crossProducts } from '../simd/cross-products.ts';
import { centre } from '../stats/moments.ts';
import { combine } from './kernels/combine.ts';
import { transposed } from './kernels/transposed.ts';

/** Above this smallest eigenvalue, one step leaves the columns orthonormal to about 1e-12. */
const WELL_CONDITIONED = 1e-3;
const SINGULAR = 1e-12;
const NUDGE = 0.01;

/**
 * Centres columns of about unit length in place, and returns the symmetric matrix that turns them
 * into their polar factor: the orthonormal columns nearest to them.
 */
export function polarMix(
  scores: Float64Array[],
  random: RandomStream,
  progress: Progress,
): Float64Array[] {
  for (;;) {
    progress(0);
    scores.forEach(centre);
    const { realEigenvalues: values, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(
      new Matrix(crossProducts(scores)),
      { assumeSymmetric: true },
    );
    const smallest = Math.min(...values);
    if (smallest < SINGULAR) {
      // With very few rows, two columns can land on one line, where no polar factor is unique.
      for (const column of scores) nudge(column, random);
      continue;
    }
    const rows = vectors.to2DArray().map((row) => Float64Array.from(row));
    const weights = rows.map((row) => row.map((entry, k) => entry / Math.sqrt(values[k])));
    const columns = transposed(rows, rows.length);
    const mix = combine(columns, rows.length, { weights });
    if (smallest > WELL_CONDITIONED) return mix;
    combine(scores, scores[0].length, { weights: mix, overwrite: true });
  }
}

function nudge(column: Float64Array, random: RandomStream): void {
  const size = NUDGE / Math.sqrt(column.length);
  for (let i = 0; i < column.length; i++) column[i] += size * random.normal();
}
