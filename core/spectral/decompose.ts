import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { dot } from '../stats/moments.ts';
import { factorOf, type Factor } from './factor.ts';
import { orthogonaliseRows } from './jacobi.ts';
import { combine } from './kernels/combine.ts';

/** The thin SVD `U D V'` of (columns - means) / scales, without the components that are zero. */
export interface Decomposition {
  readonly rowCount: number;
  readonly rank: number;
  readonly means: Float64Array;
  /** Standard deviations where standardised, else 1; also 1 for a constant. */
  readonly scales: Float64Array;
  /** Largest first. */
  readonly singularValues: Float64Array;
  /** The rows of `V'`, each with its largest entry positive. */
  readonly vectors: readonly Float64Array[];
  /** The rows of `D V'` in the columns' own units: centred columns = U x loadings. */
  readonly loadings: readonly Float64Array[];
  /** For each component, the weights on the centred columns that give its column of `U`. */
  readonly weights: readonly Float64Array[];
}

interface Components {
  readonly loadings: Float64Array[];
  readonly weights: Float64Array[];
}

export function decompose(
  columns: readonly Float64Array[],
  { standardise, progress = noProgress }: { standardise: boolean; progress?: Progress },
): Decomposition {
  const rowCount = columns[0]?.length ?? 0;
  const factor = factorOf(columns, 0, partOf(progress, 0, 0.9));
  const { loadings, weights } = standardisedComponents(factor, rowCount);
  if (!standardise) orthogonaliseRows(loadings, weights, partOf(progress, 0.9, 1));
  const scales = factor.norms.map((norm) =>
    standardise && norm > 0 ? norm / Math.sqrt(rowCount - 1) : 1,
  );
  const components = loadings
    .map((loading, k) => {
      const scaled = loading.map((value, j) => value / scales[j]);
      const size = Math.sqrt(dot(scaled, scaled));
      const sign = Math.sign(scaled.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
      return {
        size,
        vector: scaled.map((value) => (sign * value) / size),
        loading: loading.map((value) => sign * value),
        weight: weights[k].map((value) => sign * value),
      };
    })
    .sort((a, b) => b.size - a.size);
  return {
    rowCount,
    rank: components.length,
    means: factor.means,
    scales,
    singularValues: Float64Array.from(components, ({ size }) => size),
    vectors: components.map(({ vector }) => vector),
    loadings: components.map(({ loading }) => loading),
    weights: components.map(({ weight }) => weight),
  };
}

/** The columns of `U` for the decomposed rows; for other rows, their place on the same axes. */
export function scoresOf(
  columns: readonly Float64Array[],
  { weights, means }: Decomposition,
  progress?: Progress,
): Float64Array[] {
  return combine(columns, columns[0]?.length ?? 0, { weights, subtract: means, progress });
}

/** The rank is judged on columns of length 1, so that a column in tiny units still counts. */
function standardisedComponents({ rows, varying, norms }: Factor, rowCount: number): Components {
  const components: Components = { loadings: [], weights: [] };
  if (varying.length === 0) return components;
  const svd = new SingularValueDecomposition(new Matrix(rows), { autoTranspose: true });
  const vectors = svd.rightSingularVectors;
  const noise = 16 * Number.EPSILON * Math.sqrt(Math.max(rowCount, varying.length));
  svd.diagonal.slice(0, rowCount - 1).forEach((size, k) => {
    if (!(size > noise * svd.diagonal[0])) return;
    const loading = new Float64Array(norms.length);
    const weight = new Float64Array(norms.length);
    varying.forEach((j, at) => {
      loading[j] = size * vectors.get(at, k) * norms[j];
      weight[j] = vectors.get(at, k) / size / norms[j];
    });
    components.loadings.push(loading);
    components.weights.push(weight);
  });
  return components;
}
