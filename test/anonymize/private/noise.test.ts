import { describe, expect, it } from 'vitest';
import { thresholdFor } from '../../../core/anonymize/private/accountant/accountant.ts';
import { discreteGaussian } from '../../../core/anonymize/private/accountant/discrete-gaussian.ts';
import { budgetFor, largestRho, rightGuesses } from '../../../core/wording/guarantee.ts';
import { seeded } from '../../support/random.ts';
import { mean } from '../../support/statistics.ts';

const sum = (values) => values.reduce((a, b) => a + b, 0);

/** The exact distribution, as pairs of a value and its chance. */
function chancesOf(variance) {
  const reach = Math.ceil(14 * Math.sqrt(variance));
  const values = Array.from({ length: 2 * reach + 1 }, (_, at) => at - reach);
  const heights = values.map((x) => Math.exp(-(x * x) / (2 * variance)));
  const total = sum(heights);
  return values.map((x, at) => [x, heights[at] / total]);
}

describe('the discrete Gaussian', () => {
  const draws = (variance, length) => {
    const random = seeded(variance);
    return Array.from({ length }, () => discreteGaussian(variance, random));
  };

  it.each([1, 2, 9, 150])('has its exact distribution at a variance of %i', (variance) => {
    const DRAWS = 60_000;
    const seen = new Map();
    for (const x of draws(variance, DRAWS)) seen.set(x, (seen.get(x) ?? 0) + 1);
    const cells = chancesOf(variance).filter(([, chance]) => chance * DRAWS >= 5);
    const chiSquare = sum(
      cells.map(([x, p]) => ((seen.get(x) ?? 0) - p * DRAWS) ** 2 / (p * DRAWS)),
    );
    expect(chiSquare).toBeLessThan(cells.length + 4 * Math.sqrt(2 * cells.length));
  });

  it('has its moments where the arithmetic outgrows a double', () => {
    const scores = draws(1e12, 20_000).map((x) => x / 1e6);
    expect(Math.abs(mean(scores))).toBeLessThan(0.03);
    expect(Math.abs(mean(scores.map((z) => z ** 2)) - 1)).toBeLessThan(0.04);
    expect(Math.abs(mean(scores.map((z) => z ** 4)) - 3)).toBeLessThan(0.28);
  });

  it.each([
    [1, 1e-7],
    [40, 1e-8],
    [2500, 1e-9],
    [2500, 1e-16],
  ])('at a variance of %i reaches the threshold less often than %d', (variance, delta) => {
    const beyond = (least) => sum(chancesOf(variance).flatMap(([x, p]) => (x >= least ? p : [])));
    const threshold = thresholdFor(variance, delta);
    expect(beyond(threshold)).toBeLessThanOrEqual(delta);
    expect(beyond(0.97 * threshold - 2)).toBeGreaterThan(delta);
  });
});

describe('the budget', () => {
  // From the tests of OpenDP 0.14, for Gaussian noise of scale 4 on a count.
  it.each([
    [0.6880024554878086, 1e-3],
    [0, 0.1508457845622862],
  ])('converts epsilon %f and delta %f to the published rho', (epsilon, delta) => {
    const rho = largestRho({ epsilon, delta });
    expect(rho).toBeLessThanOrEqual(1 / 32 + 1e-12);
    expect(rho).toBeCloseTo(1 / 32, 5);
  });

  it.each([0.1, 0.5, 1, 4])(
    'keeps its promises at epsilon %f, for one count that takes it all',
    (epsilon) => {
      const guarantee = { epsilon, delta: 1e-6 };
      const { rho, thresholdDelta } = budgetFor(guarantee);
      const chances = chancesOf(Math.ceil(1 / (2 * rho))).map(([, chance]) => chance);
      const excessAt = (factor) =>
        sum(chances.map((p, at) => Math.max(0, p - factor * (chances[at - 1] ?? 0))));
      expect(excessAt(Math.exp(epsilon)) + thresholdDelta).toBeLessThanOrEqual(guarantee.delta);
      const bestGuesses = 50 * (1 + excessAt(1));
      expect(rightGuesses(guarantee)).toBeGreaterThanOrEqual(bestGuesses);
      expect(rightGuesses(guarantee)).toBeLessThan(bestGuesses + 7);
    },
  );
});
