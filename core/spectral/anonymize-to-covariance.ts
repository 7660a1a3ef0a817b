import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { noProgress } from '../base/progress.ts';
import { centre, dot } from '../stats/moments.ts';
import { transformScores, type SpectralOptions } from './anonymize-matrix.ts';
import { fromHaarFrame, isTall } from './haar-frame.ts';
import { combine } from './kernels/combine.ts';

/**
 * Spectral anonymization along the axes of a given covariance matrix, such as one cleared of noise,
 * and not those of the columns' own. The covariance is R'R, for the square `factor` R of full rank.
 * The result has mean zero and, in a tall table, exactly that covariance.
 */
export function anonymizeToCovariance(
  columns: readonly Float64Array[],
  factor: readonly Float64Array[],
  { variant, random, progress = noProgress }: Omit<SpectralOptions, 'exactMoments'>,
): Float64Array[] {
  const rowCount = columns[0].length;
  const root = Math.sqrt(rowCount - 1);
  const means = new Float64Array(columns.length);
  const exactMoments = isTall(columns);
  if (variant === 'O' && exactMoments) {
    const loadings = factor.map((row) => row.map((loading) => loading * root));
    return fromHaarFrame({ loadings, means, rowCount }, random, progress);
  }
  const { rightSingularVectors, diagonal } = new SingularValueDecomposition(
    new Matrix([...factor]),
  );
  const axes = diagonal.map((_, k) => Float64Array.from(rightSingularVectors.getColumn(k)));
  const scores = combine(columns, rowCount, { weights: axes });
  for (const column of scores) {
    centre(column);
    // An axis along which the columns do not vary still needs scores.
    if (dot(column, column) < 1e-12) random.fillNormal(column);
    const length = Math.sqrt(dot(column, column));
    for (let row = 0; row < rowCount; row++) column[row] /= length;
  }
  const loadings = axes.map((axis, k) => axis.map((entry) => entry * diagonal[k] * root));
  return transformScores(
    scores,
    { loadings, means, rowCount },
    { variant, exactMoments, random, progress },
  );
}
