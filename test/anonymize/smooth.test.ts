import { expect, it } from 'vitest';
import { capExtremes } from '../../core/anonymize/cap.ts';
import { smoothSorted } from '../../core/anonymize/realistic/smooth.ts';
import { seeded } from '../support/random.ts';
import { ascending, mean } from '../support/statistics.ts';

function smoothed(values) {
  const sorted = Float64Array.from(values);
  smoothSorted(sorted);
  return [...sorted];
}

const five = (value) => Array(5).fill(value);

it.each([
  ['one run becomes its mean', [1, 2, 3, 4, 10], five(4)],
  ['shared values stay', [...five(0), ...five(9)], [...five(0), ...five(9)]],
  [
    'a few rare values between them are spaced evenly',
    [...five(0), 1, 2, ...five(9)],
    [...five(0), 3, 6, ...five(9)],
  ],
  ['a few rare values beyond them vanish', [-50, ...five(0), 70, 80], Array(8).fill(0)],
])('%s', (_, values, expected) => {
  expect(smoothed(values)).toEqual(expected);
});

it('keeps order and mean, and stops short of the second most extreme values', () => {
  const values = ascending(seeded('smooth').fillNormal(new Float64Array(203)).map(Math.exp));
  const result = smoothed(values);
  expect(result).toEqual(ascending(result));
  expect(mean(result)).toBeCloseTo(mean(values), 12);
  expect(result[0]).toBeGreaterThan(values[1]);
  expect(result.at(-1)).toBeLessThan(values.at(-2));
});

it('caps a dominating value so that its size makes no difference', () => {
  const capped = (largest) => {
    const sorted = Float64Array.of(1, 2, 3, 4, 5, 6, 7, 9, largest);
    return [capExtremes(sorted, 3), sorted.at(-1)];
  };
  expect([capped(15), capped(100), capped(1e9)]).toEqual([
    [0, 15],
    [1, 11],
    [1, 11],
  ]);
});
