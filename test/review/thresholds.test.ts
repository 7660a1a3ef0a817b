import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reviewTables } from '../../core/review/review.ts';
import { judge, LIMITS, THRESHOLDS } from '../../core/review/thresholds.ts';
import { people } from './tables.ts';

test('the manual prints exactly the limits that the code uses', () => {
  const manual = readFileSync(new URL('../../docs/review.md', import.meta.url), 'utf8');
  const section = manual.split('\n## ').find((part) => part.startsWith('Thresholds'));
  const rows = section
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) =>
      line
        .split('|')
        .slice(1, 5)
        .map((cell) => cell.trim()),
    );
  expect(rows).toEqual(
    THRESHOLDS.map(({ check, measure, caution, stop }) => [`\`${check}\``, measure, caution, stop]),
  );
});

test('every check has a limit, and no utility check can stop a release', () => {
  const { checks } = reviewTables({ original: people(50, 1), release: people(50, 2) });
  // Earlier releases are counted, and any one is a caution.
  expect(new Set([...THRESHOLDS.map(({ check }) => check), 'earlier-releases'])).toEqual(
    new Set(checks.map(({ id }) => id)),
  );
  const utility = checks.filter(({ area }) => area === 'utility').map(({ id }) => id);
  expect(
    THRESHOLDS.filter(({ check, stop }) => utility.includes(check) && stop !== 'never'),
  ).toEqual([]);
});

test.each([
  [{ value: 0.7, interval: [0.5, 0.9] }, LIMITS.membership, 'pass'],
  [{ value: 0.7, interval: [0.62, 0.8] }, LIMITS.membership, 'caution'],
  [{ value: 0.7, interval: [0.66, 0.75] }, LIMITS.membership, 'stop'],
  [100, LIMITS.rows, 'pass'],
  [20, LIMITS.rows, 'caution'],
  [19, LIMITS.rows, 'stop'],
  [{ value: NaN, interval: [NaN, NaN] }, LIMITS.membership, 'stop'],
  [NaN, LIMITS.correlation, 'caution'],
])('%j is judged by its whole interval', (measured, limit, status) => {
  expect(judge(measured, limit)).toBe(status);
});
