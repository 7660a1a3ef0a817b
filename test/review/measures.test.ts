import { describe, expect, test } from 'vitest';
import { noProgress } from '../../core/base/progress.ts';
import { labelGap, numberGap } from '../../core/review/measures/column-gaps.ts';
import { findEqualRows } from '../../core/review/measures/equal-rows.ts';
import { excessOf, returnsBeyondChance } from '../../core/review/measures/excess.ts';
import { overlapOf } from '../../core/review/measures/analysis/conclusions.ts';
import { fitModel } from '../../core/stats/models/fit-model.ts';
import { returnedValues } from '../../core/review/measures/rare-values.ts';
import { sampleRegions } from '../../core/review/measures/regions.ts';
import { correlationOf } from '../../core/stats/correlation.ts';
import { shareEstimate } from '../../core/stats/estimate.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { normalColumns, seeded } from '../support/random.ts';
import { correlation, ksDistance, mean, spread } from '../support/statistics.ts';
import { normals, shuffled } from './tables.ts';

describe('excess over chance', () => {
  test('is Newcombe’s interval for the difference, over what chance leaves', () => {
    // His worked example: 56/70 less 48/80 is 0.2, from 0.0524 to 0.3339.
    const { excess } = excessOf(shareEstimate(56, 70), shareEstimate(48, 80));
    expect(excess.value).toBeCloseTo(0.2 / 0.4, 10);
    expect(excess.interval[0] * 0.4).toBeCloseTo(0.0524, 4);
    expect(excess.interval[1] * 0.4).toBeCloseTo(0.3339, 4);
  });

  test('is unknown, not alarming, when chance always succeeds', () => {
    expect(excessOf(shareEstimate(50, 50), shareEstimate(50, 50)).excess).toEqual({
      value: 0,
      interval: [0, 1],
    });
  });

  test('expects 1 - 1/e of uniques back when each value is drawn once on average', () => {
    const draw = (seed) => {
      const random = seeded(seed);
      return tableOf([
        numberColumn(
          'x',
          Array.from({ length: 20_000 }, () => random.below(20_000)),
        ),
      ]);
    };
    const { seen, chance } = returnsBeyondChance(
      findEqualRows({ original: draw(1), release: draw(2) }, noProgress),
      1,
    );
    expect(seen.value).toBeCloseTo(1 - 1 / Math.E, 1);
    expect(Math.abs(chance.value - seen.value)).toBeLessThan(0.025);
  });
});

test('equal rows are counted with blanks equal, and numbers rounded as the source was', () => {
  const table = (sizes, labels) =>
    tableOf([
      numberColumn('size', sizes),
      { ...textColumn('label', ['a', 'b']), codes: Int32Array.from(labels) },
    ]);
  const original = table([1.5, 1.5, 2.5, null, 0, 7], [0, 0, 1, -1, 0, 1]);
  const release = table([1.5, 2.52, 2.5, null, -0, 7.1, null], [0, 1, 1, -1, 1, 1, 0]);
  expect(findEqualRows({ original, release }, noProgress)).toMatchObject({
    uniques: 4,
    returned: 2,
    selfHits: 2,
    matching: 4,
    unchanged: undefined,
  });
});

describe('rare values', () => {
  test('come back within a tenth of the gap to the next', () => {
    const before = numberColumn('x', [0, 0, 100, 200, 202, 400, 400, 400, 1000, null]);
    const after = numberColumn('x', [0, 109, 203, 400, 1061]);
    // The pair of zeros gives two self-hits, and 200 and 202 one each.
    expect(returnedValues(before, after).all).toEqual({ uniques: 4, returned: 1, selfHits: 4 });
  });

  test('are not counted in a stretch where every step is taken', () => {
    const column = numberColumn('x', [1, 2, 3, 4, 5, 50]);
    expect(returnedValues(column, column).all).toMatchObject({ uniques: 1, returned: 1 });
  });

  test('of a fresh continuous sample come back one time in eleven', () => {
    const [before, after] = normals(8000, [1, 1], 1).columns;
    const { uniques, returned } = returnedValues(before, after).all;
    expect(Math.abs(returned / uniques - 1 / 11)).toBeLessThan(0.012);
  });

  test('are still found at the ends of a long column', () => {
    const table = normals(50_000, [1], 1);
    const { extremes } = returnedValues(table.columns[0], shuffled(table).columns[0]);
    expect(extremes).toMatchObject({ uniques: 40, returned: 40 });
  });
});

test('a sample by regions keeps equal rows together and covers the whole table', () => {
  const table = normals(40_000, [1, 1, 1, 1], 1);
  const [kept, partners] = sampleRegions([table, shuffled(table)], 4000, seeded(1));
  expect(kept.rowCount).toBeGreaterThan(1500);
  expect(kept.rowCount).toBeLessThanOrEqual(4000);
  expect(partners.columns[0].values.slice().sort()).toEqual(kept.columns[0].values.slice().sort());
  for (const { values } of kept.columns) expect(Math.abs(mean(values))).toBeLessThan(0.5);
});

describe('gaps in one column', () => {
  test('numbers: the Kolmogorov-Smirnov distance, with its level for fresh samples', () => {
    const random = seeded(1);
    const gaps = Array.from({ length: 300 }, () => {
      const [a, b] = normalColumns(400, [1, 1], random).map((values) => values.sort());
      const gap = numberGap(a, b);
      expect(gap.distance).toBeCloseTo(ksDistance(a, b), 12);
      return gap;
    });
    expect(mean(gaps.map(({ distance }) => distance)) / gaps[0].expected).toBeCloseTo(1, 1);
    expect(gaps.filter(({ distance, ceiling }) => distance > ceiling).length).toBeLessThan(9);
  });

  test('labels: the total variation distance', () => {
    expect(labelGap([50, 30, 20], [20, 20, 10]).distance).toBeCloseTo(0.1, 12);
  });
});

test('a correlation uses the rows where both are known, however large the means', () => {
  const [x, noise] = normalColumns(200, [1, 1], seeded(1));
  const y = x.map((value, row) => value + noise[row]);
  const holed = y.map((value, row) => (row < 50 ? NaN : value + 1e9));
  expect(correlationOf(x, holed)).toBeCloseTo(correlation(x.slice(50), y.slice(50)), 6);
  expect(
    correlationOf(
      x,
      x.map(() => 0.1),
    ),
  ).toBeNull();
  expect(correlationOf(x.slice(0, 9), y.slice(0, 9))).toBeNull();
});

describe('the regression', () => {
  const [a, b, noise] = normalColumns(3000, [2, 5, 1], seeded(1));
  const related = b.map((value, row) => value + a[row]);
  const y = a.map((value, row) => 3 * value - related[row] + 4 * noise[row]);

  test('has the textbook coefficients and standard errors for two predictors', () => {
    const [ya, yb, ab] = [correlation(y, a), correlation(y, related), correlation(a, related)];
    const [first, second] = fitModel('linear', { outcome: y, predictors: [a, related] });
    expect(first.value).toBeCloseTo((ya - yb * ab) / (1 - ab * ab), 10);
    expect(second.value).toBeCloseTo((yb - ya * ab) / (1 - ab * ab), 10);
    const error = 4 / spread(y) / Math.sqrt(3000 * (1 - ab * ab));
    expect((first.interval[1] - first.value) / 1.96 / error).toBeCloseTo(1, 1);
  });

  test('is not fitted when a predictor follows from the others', () => {
    expect(fitModel('linear', { outcome: y, predictors: [a, b, related] })).toBe('collinear');
  });

  test.each([
    [[0, 2], [0, 2], 1],
    [[0, 2], [1, 5], (1 / 2 + 1 / 4) / 2],
    [[0, 2], [3, 5], 0],
  ])('intervals %j and %j overlap by %d', (first, second, expected) => {
    expect(overlapOf({ interval: first }, { interval: second })).toBe(expected);
  });
});
