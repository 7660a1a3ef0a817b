import { expect, test } from 'vitest';
import { sampleRows } from '../../core/distance/sample.ts';
import { aucEstimate, shareEstimate } from '../../core/stats/estimate.ts';
import { normalColumns, seeded } from '../support/random.ts';

// The worked examples of Newcombe (1998), "Two-sided confidence intervals for the single proportion".
test.each([
  [81, 263, 0.2553, 0.3662],
  [15, 148, 0.0624, 0.1605],
  [0, 20, 0, 0.1611],
  [1, 29, 0.0061, 0.1718],
])('Wilson’s interval for %i of %i', (successes, trials, low, high) => {
  const { interval } = shareEstimate(successes, trials);
  expect(interval[0]).toBeCloseTo(low, 4);
  expect(interval[1]).toBeCloseTo(high, 4);
});

test('the AUC counts pairs, and ties as half', () => {
  expect(aucEstimate(Float64Array.of(1, 2, 3), Float64Array.of(2, 4)).value).toBe(4.5 / 6);
});

test('the AUC’s interval covers the truth about 95 times in 100', () => {
  const random = seeded(1);
  // Normal populations one standard deviation apart: Φ(1 / √2).
  const truth = 0.76025;
  const covers = Array.from({ length: 600 }, () => {
    const [lower, higher] = normalColumns(80, [1, 1], random);
    const [low, high] = aucEstimate(
      lower,
      higher.map((value) => value + 1),
    ).interval;
    return low <= truth && truth <= high;
  });
  const coverage = covers.filter(Boolean).length / covers.length;
  expect(coverage).toBeGreaterThan(0.92);
  expect(coverage).toBeLessThan(0.98);
});

test('a sample of rows is distinct, in order, and favours no row', () => {
  const random = seeded(2);
  const times = new Array(10).fill(0);
  for (let draw = 0; draw < 3000; draw++) {
    const rows = sampleRows(10, 3, random);
    expect(rows[0] < rows[1] && rows[1] < rows[2]).toBe(true);
    rows.forEach((row) => times[row]++);
  }
  // Four standard errors of a count with mean 900.
  for (const count of times) expect(Math.abs(count - 900)).toBeLessThan(100);
});
