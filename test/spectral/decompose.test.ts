import { Matrix, QrDecomposition, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { decompose, scoresOf } from '../../core/spectral/decompose.ts';
import { normalColumns, seeded } from '../support/random.ts';
import { covariance } from '../support/statistics.ts';

const unscaled = (columns) => decompose(columns, { standardise: false });
const toColumns = (matrix) =>
  matrix
    .transpose()
    .to2DArray()
    .map((c) => Float64Array.from(c));

function orthonormal(rowCount, size, random, { centred }) {
  const matrix = new Matrix(normalColumns(rowCount, Array(size).fill(1), random)).transpose();
  return new QrDecomposition(centred ? matrix.center('column') : matrix).orthogonalMatrix;
}

describe('decompose', () => {
  it.each([
    [700, 7],
    [9, 8],
    [6, 15],
  ])('gives the singular values of a direct SVD of %i x %i', (rowCount, size) => {
    const spreads = Array.from({ length: size }, (_, j) => j + 1);
    const columns = normalColumns(rowCount, spreads, seeded(size));
    const centred = new Matrix(columns).transpose().center('column');
    const expected = new SingularValueDecomposition(centred, { autoTranspose: true }).diagonal;
    const { singularValues, rank } = unscaled(columns);
    expect(rank).toBe(Math.min(rowCount - 1, size));
    singularValues.forEach((value, k) => expect(value / expected[k]).toBeCloseTo(1, 11));
  });

  it('finds planted singular values down to 1e-11, which a cross-product would lose', () => {
    const random = seeded('ill');
    const planted = [1, 1e-3, 1e-6, 1e-9, 1e-11];
    const matrix = orthonormal(600, 5, random, { centred: true })
      .mmul(Matrix.diag(planted))
      .mmul(orthonormal(5, 5, random, { centred: false }));
    const { singularValues } = unscaled(toColumns(matrix));
    expect(singularValues).toHaveLength(5);
    singularValues.forEach((value, k) => expect(Math.abs(value - planted[k])).toBeLessThan(1e-15));
  });

  it('resolves correlated columns whose scales lie 40 orders of magnitude apart', () => {
    const [a, b, c] = toColumns(orthonormal(50, 3, seeded('graded'), { centred: true }));
    // The singular values of a steeply graded triangle are its diagonal.
    const columns = [
      a.map((value, i) => 1e-20 * (value + b[i] + 3 * c[i])),
      a.map((value) => 1e20 * value),
      a.map((value, i) => 5 * value + 2 * b[i]),
    ];
    const { singularValues } = unscaled(columns);
    [1e20, 2, 3e-20].forEach((value, k) => expect(singularValues[k] / value).toBeCloseTo(1, 10));
  });

  it('counts neither a total beside its parts nor a constant in the rank', () => {
    const [a, b] = normalColumns(300, [1000, 3], seeded('sum'));
    const total = a.map((value, i) => value + b[i]);
    expect(unscaled([a, b, total, new Float64Array(300).fill(0.1)]).rank).toBe(2);
  });

  it.each([true, false])('has orthonormal scores (standardised: %s)', (standardise) => {
    const [a, b, c] = normalColumns(333, [1e6, 1, 1e-6], seeded('scores'));
    const columns = [a, b.map((value, i) => value + a[i] / 1e6), c];
    const scores = scoresOf(columns, decompose(columns, { standardise }));
    scores.forEach((first, k) =>
      scores.forEach((second, l) =>
        expect(332 * covariance(first, second)).toBeCloseTo(k === l ? 1 : 0, 11),
      ),
    );
  });

  it('fixes the sign of each vector, whatever the order of the rows', () => {
    const columns = normalColumns(40, [3, 2, 1], seeded('signs'));
    const mirrored = unscaled(columns.map((column) => column.map((value) => -value).reverse()));
    unscaled(columns).vectors.forEach((vector, k) =>
      vector.forEach((entry, j) => expect(mirrored.vectors[k][j]).toBeCloseTo(entry, 10)),
    );
  });
});
