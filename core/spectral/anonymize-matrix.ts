import { noProgress, partOf, type Progress } from '../base/progress.ts';
import type { RandomStream } from '../base/random.ts';
import type { Variant } from '../recipe/recipe.ts';
import { decompose, scoresOf, type Decomposition } from './decompose.ts';
import { isTall, rotateExactly } from './haar-frame.ts';
import { combine } from './kernels/combine.ts';
import { transposed } from './kernels/transposed.ts';
import { polarMix } from './polar.ts';
import { TRANSFORMS } from './variants.ts';

export interface SpectralOptions {
  readonly variant: Variant;
  /** False is the paper's algorithm. True standardises, and keeps means and covariances exactly. */
  readonly exactMoments: boolean;
  readonly random: RandomStream;
  readonly progress?: Progress;
}

/** Spectral anonymization of columns without blanks. Rows are not shuffled here. */
export function anonymizeMatrix(
  columns: readonly Float64Array[],
  options: SpectralOptions,
): Float64Array[] {
  const { variant, exactMoments, random, progress = noProgress } = options;
  if (variant === 'O' && exactMoments && isTall(columns))
    return rotateExactly(columns, random, progress);
  const decomposition = decompose(columns, {
    standardise: exactMoments,
    progress: partOf(progress, 0, 0.35),
  });
  return perturb(columns, decomposition, { ...options, progress: partOf(progress, 0.35, 1) });
}

/** Transforms each column of `U` on its own and multiplies back. */
export function perturb(
  columns: readonly Float64Array[],
  decomposition: Decomposition,
  options: SpectralOptions,
): Float64Array[] {
  const { variant, progress = noProgress } = options;
  const scores =
    variant === 'O'
      ? decomposition.loadings.map(() => new Float64Array(decomposition.rowCount))
      : scoresOf(columns, decomposition, partOf(progress, 0, 0.25));
  return transformScores(scores, decomposition, options);
}

/** The same from the columns of `U`, whose memory it takes over. */
export function transformScores(
  scores: Float64Array[],
  { rowCount, means, loadings }: Pick<Decomposition, 'rowCount' | 'means' | 'loadings'>,
  { variant, exactMoments, random, progress = noProgress }: SpectralOptions,
): Float64Array[] {
  const rank = scores.length;
  scores.forEach((column, k) => {
    progress(0.25 + (0.3 * k) / rank);
    TRANSFORMS[variant](column, random);
  });
  const mixed =
    exactMoments && rank > 0
      ? combine(loadings, means.length, {
          weights: polarMix(scores, random, partOf(progress, 0.55, 0.7)),
        })
      : loadings;
  return combine(scores, rowCount, {
    weights: transposed(mixed, means.length),
    add: means,
    overwrite: true,
    progress: partOf(progress, 0.7, 1),
  });
}
