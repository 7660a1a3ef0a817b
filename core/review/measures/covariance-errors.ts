import { partOf, type Progress } from '../../base/progress.ts';
import { crossProducts } from '../../simd/cross-products.ts';
import { decompose, scoresOf } from '../../spectral/decompose.ts';
import { centre } from '../../stats/moments.ts';
import type { TheoryColumns } from '../evidence/theory.ts';

const MOST_COMPONENTS = 10;

/** The release's correlations between the source's components, which are zero in the source. */
export function crossErrors(
  { columns }: TheoryColumns,
  root: number,
  progress: Progress,
): number[] {
  const decomposition = decompose(
    columns.map(({ before }) => before.values),
    { standardise: false, progress: partOf(progress, 0, 0.6) },
  );
  const leading = { ...decomposition, weights: decomposition.weights.slice(0, MOST_COMPONENTS) };
  const scores = scoresOf(
    columns.map(({ after }) => after.values),
    leading,
    partOf(progress, 0.6, 0.9),
  );
  scores.forEach(centre);
  return crossProducts(scores).flatMap((row, k) =>
    Array.from(row.subarray(0, k), (product) => product * root),
  );
}
