import { expect, test } from 'vitest';
import { VERY_LONG_TABLE } from '../../core/anonymize/fit/evidence.ts';
import { numberColumn, tableOf } from '../../core/table/build.ts';
import { seeded } from '../support/random.ts';
import { correlation } from '../support/statistics.ts';
import { release } from './tables.ts';

test('a very long table keeps a slope, a curve and an interaction, in a column with blanks too', () => {
  const random = seeded('long');
  const rowCount = 1.5 * VERY_LONG_TABLE;
  const draw = (of) =>
    Float64Array.from(
      { length: rowCount },
      (_, row) => Math.round(100 * (of(row) + random.normal())) / 100,
    );
  const [a, b] = [draw(() => 0), draw(() => 0)];
  const outcome = draw((row) => 0.5 * a[row] + 0.3 * b[row] ** 2 + 0.4 * a[row] * b[row]);
  const gappy = outcome.map((value, row) => (row % 10 === 0 ? NaN : value));
  const source = tableOf([
    numberColumn('a', a),
    numberColumn('b', b),
    numberColumn('outcome', gappy),
  ]);

  const [before, after] = [source, release(source).table].map(({ columns }) => {
    const filled = (values) =>
      [...values].filter((_, row) => !Number.isNaN(columns[2].values[row]));
    const [x, y, z] = columns.map(({ values }) => filled(values));
    const terms = [x, y.map((value) => value * value), x.map((value, row) => value * y[row])];
    return terms.map((term) => correlation(term, z));
  });
  before.forEach((real, at) => {
    expect(real).toBeGreaterThan(0.25);
    expect(Math.abs(after[at] - real)).toBeLessThan(0.04);
  });
});
