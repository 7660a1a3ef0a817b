import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { VARIANTS } from '../../core/recipe/recipe.ts';
import { anonymizeMatrix } from '../../core/spectral/anonymize-matrix.ts';
import { normalColumns, seeded } from '../support/random.ts';
import { ascending, covariance, ksDistance, mean, spread } from '../support/statistics.ts';
import { explicitO } from './haar.ts';

const run = (columns, variant, exactMoments, random = seeded(variant)) =>
  anonymizeMatrix(columns, { variant, exactMoments, random });

function skewedColumns(rowCount, seed) {
  const [a, b, c] = normalColumns(rowCount, [1, 1, 1], seeded(seed));
  return [a.map(Math.exp), b.map((v, i) => 10 + 3 * v + a[i]), c.map((v, i) => v * b[i])];
}

describe('the paper’s variants', () => {
  const columns = skewedColumns(200, 'invariants');
  const source = new Matrix(columns).transpose();
  const means = source.mean('column');
  const axes = new SingularValueDecomposition(source.subRowVector(means)).rightSingularVectors;
  const scoresIn = (table) =>
    new Matrix(table).transpose().subRowVector(means).mmul(axes).transpose().to2DArray();

  it.each([
    ['P', 'as a set', ascending],
    ['J', 'in absolute value', (scores) => scores.map(Math.abs)],
    ['O', 'in norm', (scores) => [Math.hypot(...scores)]],
  ])('%s keeps each component’s scores %s, and moves them', (variant, _, invariant) => {
    const before = scoresIn(columns);
    scoresIn(run(columns, variant, false)).forEach((after, k) => {
      const expected = invariant(before[k]);
      invariant(after).forEach((value, i) => expect(value).toBeCloseTo(expected[i], 9));
      const moved = after.filter((value, i) => Math.abs(value - before[k][i]) > 1e-6);
      expect(moved.length).toBeGreaterThan(70);
    });
  });
});

describe('fast O', () => {
  const small = skewedColumns(8, 'oracle');
  const statistics = [
    (table) => table[0][0],
    (table) => table[1][0] * table[2][1],
    (table) => Math.max(...table[2]),
  ];
  const moments = [(table) => mean(table[1]), (table) => covariance(table[0], table[1])];

  it.each([
    ['paper', false, [...statistics, ...moments]],
    ['moments', true, statistics],
  ])('agrees in distribution with explicit Haar matrices in %s mode', (_, exact, compared) => {
    const random = seeded('draws');
    const draws = 3000;
    const fast = Array.from({ length: draws }, () => run(small, 'O', exact, random));
    const oracle = Array.from({ length: draws }, () => explicitO(small, exact, random));
    const criticalAtOneInAThousand = 1.95 * Math.sqrt(2 / draws);
    for (const statistic of compared) {
      const distance = ksDistance(fast.map(statistic), oracle.map(statistic));
      expect(distance).toBeLessThan(criticalAtOneInAThousand);
    }
  });
});

describe.each(VARIANTS)('variant %s', (variant) => {
  const random = seeded('shapes');
  const [a, b] = normalColumns(500, [1000, 3], random);
  const shapes = {
    skewed: skewedColumns(500, 'moments'),
    'rank-deficient': [a, b, a.map((value, i) => value + b[i]), new Float64Array(500).fill(0.1)],
    'badly scaled': skewedColumns(90, 'scales').map((c, j) => c.map((v) => v * 1e15 ** (j - 1))),
    wide: normalColumns(30, Array(70).fill(1), random),
    square: normalColumns(21, Array(20).fill(1), random),
    'two-row': normalColumns(2, [1, 2, 3], random),
    'three-row': [Float64Array.of(1, 0, 0), Float64Array.of(0, 1, 0)],
    constant: [new Float64Array(5).fill(7)],
  };

  it.each(Object.keys(shapes))('keeps the moments of a %s table to 1e-9', (shape) => {
    const source = shapes[shape];
    for (let seed = 0; seed < 5; seed++) {
      const release = run(source, variant, true, seeded(seed));
      source.forEach((first, j) => {
        const scale = spread(first) + 1e-5 * Math.abs(first[0]);
        expect(Math.abs(mean(release[j]) - mean(first))).toBeLessThan(1e-9 * scale);
        const errors = source.map((second, k) => {
          const error = covariance(release[j], release[k]) - covariance(first, second);
          return Math.abs(error) / scale / (spread(second) + 1e-5 * Math.abs(second[0]));
        });
        expect(Math.max(...errors)).toBeLessThan(1e-9);
      });
    }
  });

  it.each([true, false])('keeps a sum and a constant (exact moments: %s)', (exactMoments) => {
    const [first, second, total, constant] = run(shapes['rank-deficient'], variant, exactMoments);
    total.forEach((value, i) => expect(value).toBeCloseTo(first[i] + second[i], 9));
    expect(new Set(constant)).toEqual(new Set([0.1]));
  });

  it('keeps each column of a badly scaled table at its own scale in paper mode', () => {
    const source = shapes['badly scaled'];
    run(source, variant, false).forEach((column, j) =>
      expect(Math.abs(Math.log(spread(column) / spread(source[j])))).toBeLessThan(0.2),
    );
  });
});
