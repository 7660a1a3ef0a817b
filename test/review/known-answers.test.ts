import { describe, expect, test } from 'vitest';
import { reviewTables } from '../../core/review/review.ts';
import { numberColumn, tableOf } from '../../core/table/build.ts';
import { mean } from '../support/statistics.ts';
import {
  answers,
  figureOf,
  findingOf,
  mapColumns,
  noisy,
  normals,
  people,
  run,
  statusOf,
  withRealRows,
} from './tables.ts';

const expectCovers = ({ interval: [low, high] }, truth) => {
  expect(low).toBeLessThanOrEqual(truth);
  expect(high).toBeGreaterThanOrEqual(truth);
  expect(high - low).toBeLessThan(0.2);
};

const shifted = (table, by) =>
  mapColumns(table, (column, j) =>
    j > 0 ? column : { ...column, values: column.values.map((value) => value + by) },
  );

describe('a release of which 30% is real', () => {
  const [original, fresh, holdout] = [1, 2, 3].map((seed) =>
    normals(1000, new Array(8).fill(1), seed),
  );
  const review = reviewTables({ original, release: withRealRows(fresh, original, 0.3), holdout });

  test('has exactly that share of copies and of the paper’s Matches', () => {
    expect(figureOf(review, 'copies', 'Distinctive').value).toBe(300);
    expect(figureOf(review, 'closeness', 'Matches').value).toBe(0.3);
  });

  test.each([
    ['closeness', 'beyond chance', 0.3],
    ['spectral-linkage', 'beyond chance', 0.3],
    ['real-values', 'beyond chance', 0.3],
    ['membership', 'by distance', 0.65],
    ['membership', 'nearer the source', 0.65],
    ['attacks', 'Linking: risk', 0.3],
    ['attacks', '”: risk', 0.3],
  ])('scores it in %s (%s)', (id, label, truth) =>
    expectCovers(figureOf(review, id, label), truth),
  );

  test('lets people be singled out more often than the control', () => {
    const { value, interval } = figureOf(review, 'attacks', 'Singling out: risk');
    expect(interval[0]).toBeGreaterThan(0);
    expect(value).toBeLessThan(0.4);
  });
});

test('in a copy every description singles out its person', () => {
  const original = people(400, 1);
  const review = reviewTables({ original, release: original, holdout: people(400, 2) });
  expect(figureOf(review, 'attacks', 'Singling out: success').value).toBe(1);
});

test('EUC of a noisy copy is the mean length of the noise', () => {
  const original = normals(500, [1, 1], 1);
  const euc = figureOf(
    reviewTables({ original, release: noisy(original, 0.001) }),
    'closeness',
    'EUC',
  );
  expect(euc.value / (0.001 * Math.sqrt(Math.PI / 2))).toBeCloseTo(1, 1);
});

describe('a column moved by two standard deviations', () => {
  const review = reviewTables({
    original: normals(3000, [1, 1], 1),
    release: shifted(normals(3000, [1, 1], 2), 2),
  });

  test('has a gap of 2Φ(1) - 1, and a mean error of one averaged over two columns', () => {
    expect(figureOf(review, 'distributions', '“x0”').value).toBeCloseTo(0.6827, 1);
    expect(figureOf(review, 'distributions', 'means').value).toBeCloseTo(1, 1);
    expect(findingOf(review, 'distributions').charts[0].title).toBe('x0');
  });

  test('is told apart nearly as well as by the best rule, Φ(√2)', () => {
    const { value } = figureOf(review, 'tell-apart', 'AUC');
    expect(value).toBeGreaterThan(0.89);
    expect(value).toBeLessThan(0.935);
  });

  test('is poor utility, which gives a caution and no stop', () => {
    expect([
      statusOf(review, 'distributions'),
      statusOf(review, 'tell-apart'),
      review.verdict,
    ]).toEqual(['caution', 'caution', 'caution']);
    expect(review.headline).toMatch(/may mislead analysts: some columns have changed shape/);
    expect(review.advice.distrust.join()).toMatch(/quantiles of single columns/);
  });
});

test('the propensity score nears a quarter for tables that never meet, and zero for fresh rows', () => {
  const [original, fresh] = [1, 2].map((seed) => normals(1500, [1, 1, 1], seed));
  const pmse = (release) => figureOf(reviewTables({ original, release }), 'tell-apart', 'pMSE');
  expect(pmse(shifted(fresh, 100)).value).toBeGreaterThan(0.23);
  expect(pmse(fresh).value).toBeLessThan(0.02);
});

test('a lost correlation of 0.6 shows in the correlations and in the regression', () => {
  const [x, noise] = normals(4000, [1, 1], 1).columns;
  const original = tableOf([
    x,
    numberColumn(
      'x1',
      x.values.map((value, row) => 0.6 * value + 0.8 * noise.values[row]),
    ),
  ]);
  const review = reviewTables({ original, release: normals(4000, [1, 1], 2) });
  expect(figureOf(review, 'correlations', 'Mean error').value).toBeCloseTo(0.6, 1);
  expect(
    findingOf(review, 'correlations').charts.map(({ values }) => Math.round(values[0][1] * 5) + 0),
  ).toEqual([3, 0, -3]);
  expect(
    findingOf(review, 'regression').charts[0].rows.map(({ value }) => Math.round(value * 5) + 0),
  ).toEqual([3, 0]);
  expect([statusOf(review, 'correlations'), statusOf(review, 'regression')]).toEqual([
    'caution',
    'caution',
  ]);
});

test('fresh rows score the references of correlations and regression', () => {
  const reviews = Array.from({ length: 8 }, (_, seed) => {
    const [original, release] = [seed, seed + 100].map((part) =>
      normals(300, new Array(12).fill(1), part),
    );
    const regression = { outcome: 'x0', predictors: original.columns.map(({ name }) => name) };
    return reviewTables({ original, release, options: { regression } });
  });
  for (const [id, label] of [
    ['correlations', 'Mean error'],
    ['regression', 'overlap'],
  ]) {
    const ratios = reviews
      .map((review) => figureOf(review, id, label))
      .map(({ value, reference }) => value / reference);
    expect(Math.abs(mean(ratios) - 1)).toBeLessThan(0.12);
  }
});

test('a regression takes categories, as outcome and as predictors', () => {
  const [original, release] = [1, 2].map((seed) => answers(500, [2, 3], seed));
  const review = reviewTables({
    original,
    release,
    options: { regression: { outcome: 'q1', predictors: ['q0'] } },
  });
  expect(findingOf(review, 'regression').charts[0].rows.map(({ label }) => label)).toEqual([
    'q0: choice 1 (source)',
    'q0: choice 1 (release)',
  ]);
});

describe('the theorems', () => {
  const source = normals(600, [32, 22, 16, 11, 8, 5.6, 4, 2.8, 2, 1], 1);

  test.each([
    ['paper', 'O', 1, 1],
    ['paper', 'P', 0, 1],
    ['moments', 'O', 0, 0],
  ])(
    '%s-mode %s errs by %i standard errors in means and %i in covariances',
    (mode, variant, ofMeans, ofCovariances) => {
      const reviews = [1, 2, 3, 4].map((seed) => run(source, { mode, variant }, { seed }).review);
      for (const [label, expected] of [
        ['error of a mean, in', ofMeans],
        ['error of a covariance, in', ofCovariances],
      ]) {
        const figures = reviews.map((review) => figureOf(review, 'theorems', label));
        expect(Math.abs(mean(figures.map(({ value }) => value)) - expected)).toBeLessThan(
          1e-6 + 0.25 * expected,
        );
        expect(figures[0].reference).toBe(expected);
      }
      expect(
        reviews.map((review) => [statusOf(review, 'theorems'), statusOf(review, 'assumptions')]),
      ).toEqual(new Array(4).fill(['pass', 'pass']));
    },
  );

  test('the summary and the figure count the same errors', () => {
    const { review } = run(source, { mode: 'paper' }, { seed: 1 });
    const [inside, all] = findingOf(review, 'theorems').summary.match(/\d+/g).map(Number);
    // Ten means, and the 45 pairs of ten components.
    expect(all).toBe(55);
    expect(inside).toBeLessThan(all);
    expect(figureOf(review, 'theorems', 'outside').value).toBeCloseTo(1 - inside / all, 4);
  });

  test('their assumptions fail for equal eigenvalues and for skewed columns', () => {
    const table = normals(600, [1, 1, 1], 1);
    const original = mapColumns(table, (column, j) =>
      j > 0 ? column : { ...column, values: column.values.map((value) => 10 * Math.exp(value)) },
    );
    const finding = findingOf(run(original, { mode: 'paper' }).review, 'assumptions');
    expect(finding.status).toBe('caution');
    expect(finding.figures.map(({ value }) => value)).toEqual([1, 1]);
  });

  test('are not claimed for realistic mode', () => {
    expect(findingOf(run(source).review, 'theorems')).toMatchObject({
      status: 'skipped',
      summary: expect.stringMatching(/realistic/),
    });
  });
});
