import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exp, log } from '../../core/base/elementary.ts';

const agree = (ours, engines, range, digits) =>
  fc.assert(
    fc.property(
      fc.double({ ...range, noNaN: true }),
      (x) => Math.abs(ours(x) - engines(x)) <= 10 ** -digits * Math.abs(engines(x)),
    ),
    { seed: 1, numRuns: 5000 },
  );

it('takes logarithms as the engine does', () => {
  agree(log, Math.log, { min: 5e-324, max: 1e308 }, 14);
  expect([0, -1, Infinity, NaN].map(log)).toEqual([-Infinity, NaN, Infinity, NaN]);
});

it('takes exponentials as the engine does', () => {
  agree(exp, Math.exp, { min: -700, max: 700 }, 12);
  expect([-Infinity, Infinity, NaN].map(exp)).toEqual([0, Infinity, NaN]);
});
