import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatValue } from '../../core/audit/report/numbers.ts';
import { measure } from '../../renderer/wording/numbers.ts';

it.each([
  [0, 'share', '0%'],
  [0.000001, 'share', '<0.01%'],
  [0.1234, 'share', '12.3%'],
  [0.99999, 'share', '>99.9%'],
  [1, 'share', '100%'],
  [1234567, 'count', '1,234,567'],
  [-0.012345, 'number', '-0.0123'],
  [3e-21, 'number', '3.0e-21'],
  [NaN, 'number', '–'],
] as const)('shows %d as a %s like %s', (value, unit, text) => {
  expect(measure(value, unit)).toBe(text);
});

it('spells every figure as the report does', () => {
  const value = fc.oneof(
    fc.double({ noNaN: true, min: -1e15, max: 1e15 }),
    fc.nat(1e5).map((n) => n / 1e5),
  );
  const unit = fc.constantFrom('share', 'count', 'number');
  fc.assert(
    fc.property(value, unit, (value, unit) => measure(value, unit) === formatValue(value, unit)),
    { seed: 1, numRuns: 500 },
  );
});
