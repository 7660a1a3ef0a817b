import { describe, expect, test } from 'vitest';
import { histogramOf } from '../../core/review/measures/histogram.ts';
import { reviewTables } from '../../core/review/review.ts';
import { dateColumn, numberColumn, textColumn } from '../../core/table/build.ts';
import { seeded } from '../support/random.ts';
import { ascending } from '../support/statistics.ts';
import { normals, people, run, withCell, withColumn } from './tables.ts';

const shareable = (review) =>
  JSON.stringify(review, (key, value) => (key === 'confidential' ? undefined : value));

const illness = Array.from({ length: 400 }, (_, row) =>
  row < 4 ? 'Kuru' : row < 6 ? 'Progeria' : ['asthma', 'gout'][row % 2],
);
const source = withColumn(
  withCell(people(400, 1), 'income', 9, 7_654_321),
  textColumn('illness', illness),
);
const regression = { outcome: 'income', predictors: ['illness', 'age'] };

describe.each([
  ['a realistic release', () => run(source, {}, { options: { regression } }).review],
  ['a paper-mode release', () => run(source, { mode: 'paper', variant: 'J' }).review],
  [
    'a plain copy',
    () => reviewTables({ original: source, release: source, options: { regression } }),
  ],
])('the findings of %s', (_, makeReview) => {
  test('hold no rare label and no extreme value, and no bar of under five rows', () => {
    const review = makeReview();
    const text = shareable(review);
    expect(text).not.toMatch(/Kuru|Progeria/);
    const numbers = text
      .replace(/(\d),(?=\d{3}\b)/g, '$1')
      .match(/\d+(\.\d+)?/g)
      .map(Number);
    const incomes = ascending(source.columns[4].values);
    const heights = ascending(source.columns[2].values);
    for (const extreme of [...incomes.slice(-4), heights[0], heights.at(-1)])
      expect(numbers).not.toContain(extreme);
    expect(numbers.filter((value) => value > 1e6 && value < 2e7)).toEqual([]);

    const bars = review.checks
      .flatMap(({ charts }) => charts)
      .filter(({ kind }) => kind === 'bars');
    expect(bars.length).toBeGreaterThan(5);
    for (const { series } of bars)
      expect(Math.min(...series[0].values) * 400).toBeGreaterThan(4.99);
  });
});

test('no figure tells how large a hidden outlier is', () => {
  const [table, release] = [1, 2].map((seed) => normals(300, [1, 1, 1], seed));
  const [large, larger] = [1e5, 1e7].map((value) => {
    const { checks } = reviewTables({ original: withCell(table, 'x0', 0, value), release });
    return checks.flatMap(({ figures, charts }) => [
      ...figures.map((figure) => figure.value),
      Math.max(
        0,
        ...(JSON.stringify(charts).match(/\d+(\.\d+)?(e\+?\d+)?/g) ?? [])
          .map(Number)
          .filter((number) => number > 100),
      ),
    ]);
  });
  expect(larger.length).toBe(large.length);
  // A hundredfold outlier moves no figure by more than its blur does.
  expect(
    large.filter((value, i) => Math.abs(value - larger[i]) > 0.1 * Math.abs(value) + 0.12),
  ).toEqual([]);
});

describe('a histogram', () => {
  const chartOf = (column) => histogramOf(column, column, undefined, { count: (rows) => rows });

  test('has open ends, round edges and true shares', () => {
    const chart = chartOf(
      numberColumn(
        'x',
        Array.from({ length: 100 }, (_, i) => 3.7 + 0.43 * i),
      ),
    );
    expect(chart.labels).toEqual([
      'under 10',
      '10 to <15',
      '15 to <20',
      '20 to <25',
      '25 to <30',
      '30 to <35',
      '35 to <40',
      '40 or more',
    ]);
    expect(chart.series[0].values[0]).toBe(0.15);
  });

  test('gives small whole numbers a bar each, and shows blanks', () => {
    const chart = chartOf(
      numberColumn(
        'x',
        Array.from({ length: 100 }, (_, i) => [1, 2, 3, 4, null][i % 5]),
      ),
    );
    expect(chart.labels).toEqual(['under 2', '2', '3', '4 or more', '(blank)']);
  });

  test('cuts dates at the turn of a month or a year', () => {
    const random = seeded(1);
    const { labels } = chartOf(
      dateColumn(
        'born',
        Array.from({ length: 300 }, () => `${1951 + random.below(38)}-07-1${random.below(9)}`),
      ),
    );
    expect(labels.slice(0, 2)).toEqual(['before 1955-01-01', '1955-01-01 to <1960-01-01']);
  });

  test('leaves out a few rows altogether, so that subtraction cannot find them', () => {
    const chart = chartOf(
      textColumn('x', [...new Array(6).fill('a'), ...new Array(6).fill('b'), 'c', null]),
    );
    expect([chart.labels, chart.series[0].values]).toEqual([
      ['a', 'b'],
      [0.5, 0.5],
    ]);
  });

  test('is not drawn for a handful of values', () => {
    expect(chartOf(numberColumn('x', [1, 2, 3, 4, 5, 6, 7, 8]))).toBeUndefined();
  });
});
