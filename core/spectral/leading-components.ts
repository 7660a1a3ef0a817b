import { noProgress, partOf, type Progress } from '../base/progress.ts';
import type { RandomStream } from '../base/random.ts';
import { dotProducts, operandOf } from '../simd/dot-products.ts';
import { ranked } from '../stats/lists.ts';
import { dot, sumOf } from '../stats/moments.ts';
import { decompose, scoresOf } from './decompose.ts';
import { orthogonaliseRows } from './jacobi.ts';
import { combine } from './kernels/combine.ts';
import { transposed } from './kernels/transposed.ts';

const POWER_STEPS = 3;
/** Spare directions, which let the wanted ones settle sooner. */
const OVERSAMPLING = 4;
/** The largest eigenvalue of noise strays this far past its limit in a finite table. */
const EDGE_MARGIN = 1.1;

/**
 * The scores, each of variance 1, of up to `most` principal components that stand above the noise:
 * past (1 + √(p/n))², where the eigenvalues of unrelated columns end (Marchenko and Pastur). The
 * columns are standardised. Subspace iteration keeps the time linear in their number.
 */
export function componentsAboveNoise(
  columns: readonly Float64Array[],
  most: number,
  random: RandomStream,
  progress: Progress,
): Float64Array[] {
  const rowCount = columns[0].length;
  const loadingsOn = (basis: readonly Float64Array[]): Float64Array[] => {
    const directions = basis.map(operandOf);
    return transposed(
      columns.map((column) => dotProducts(operandOf(column), directions)),
      basis.length,
    );
  };
  let weights: Float64Array[] = Array.from({ length: most + OVERSAMPLING }, () =>
    random.fillNormal(new Float64Array(columns.length)),
  );
  let basis: Float64Array[] = [];
  for (let step = 0; step < POWER_STEPS; step++) {
    const part = partOf(progress, step / POWER_STEPS, (step + 1) / POWER_STEPS);
    const spanning = combine(columns, rowCount, { weights, progress: part });
    basis = scoresOf(spanning, decompose(spanning, { standardise: true }));
    weights = loadingsOn(basis);
  }
  // Rotating the loadings until they are orthogonal turns the basis into the components.
  orthogonaliseRows(weights, basis, noProgress);
  const edge = 1 + Math.sqrt(columns.length / rowCount);
  const eigenvalues = weights.map((loading) => dot(loading, loading) / rowCount);
  const unshared = 1 - sumOf(eigenvalues) / columns.length;
  return ranked([...basis.keys()], (k) => eigenvalues[k])
    .filter((k) => eigenvalues[k] > EDGE_MARGIN * edge * edge)
    .slice(0, most)
    .map((k) => {
      // Part of a component is its columns' own noise. Probabilistic PCA draws that part afresh.
      const noise = Math.min(1, unshared / eigenvalues[k]);
      const [kept, fresh] = [Math.sqrt((1 - noise) * rowCount), Math.sqrt(noise)];
      return basis[k].map((score) => kept * score + fresh * random.normal());
    });
}
