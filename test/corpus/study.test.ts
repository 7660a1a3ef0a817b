import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runStudy } from '../../core/study/run-study.ts';

// An independent run of the same simulation, in NumPy and with explicit Haar matrices.
const path = new URL('../../../shared/reference/simulation.json', import.meta.url);
const reference = JSON.parse(readFileSync(path, 'utf8'));
const scenarios = reference.filter(({ variant }) => variant === 'P');

test.each(scenarios)('n = $n, p = $p agrees within four combined standard errors', (scenario) => {
  const { n, p, datasets } = scenario;
  const cells = runStudy({ n: [n], p: [p], datasets });
  for (const expected of reference.filter((cell) => cell.n === n && cell.p === p)) {
    const cell = cells.find(({ variant }) => variant === expected.variant);
    expect(Object.keys(cell)).toEqual(expect.arrayContaining(Object.keys(expected)));
    for (const field of ['euc', 'matches', 'meanVarianceRatio', 'crossVarianceRatio']) {
      const allowed = 4 * Math.hypot(cell[`${field}Se`], expected[`${field}Se`]);
      const gap = Math.abs(cell[field] - expected[field]);
      expect(gap, `${expected.variant} ${field}`).toBeLessThanOrEqual(allowed);
    }
  }
});
