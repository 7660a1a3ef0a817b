import { expect, test } from 'vitest';
import { expandDeclared } from '../../core/recipe/codecs/declared.ts';
import { numberColumn } from '../../core/table/build.ts';

/** What becomes of a released amount that fell on the first of these missing codes. */
function moved(codes: number[], beside: number, type = 'double') {
  const declared = { missing: { values: codes }, stata: { type } };
  const column = { ...numberColumn('x', [codes[0], beside]), declared };
  const { collapse } = expandDeclared(column, () => ({ parts: [], collapse: () => column }));
  return collapse([]).values[0];
}

test('an amount steps down past the missing codes', () => {
  expect(moved([99, 98], 5)).toBe(97);
  expect(moved([99], 0.25)).toBe(98.99);
});

test('a float is not rounded back onto the code', () => {
  expect(moved([9_999_999], 0.25, 'float')).toBe(9_999_998);
});

test.each([999_999_999, -999_999_999, 999_999_999_999_999])(
  'an amount leaves the code %d, beside which its last decimal is lost',
  (code) => {
    const gap = code - moved([code], 0.1234);
    expect(gap).toBeGreaterThan(0);
    expect(gap).toBeLessThan(Math.abs(code) * 1e-10);
  },
);
