import { expect, it } from 'vitest';
import { formatValue } from '../../core/wording/numbers.ts';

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
  expect(formatValue(value, unit)).toBe(text);
});
