import fc from 'fast-check';
import { expect, it } from 'vitest';

import { dateColumn, numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { rowsOf } from '../../core/table/cells.ts';
import { dateStepOf, decimalsOf } from '../../core/table/precision.ts';
import { sortValues } from '../../core/table/sort.ts';
import { takeRows } from '../../core/table/take.ts';

it('sorts as the built-in stable sort does, and leaves blanks out', () => {
  const value = fc.oneof(fc.double({ noDefaultInfinity: true }), fc.integer({ min: -3, max: 3 }));
  const property = fc.property(fc.array(value, { maxLength: 400, size: 'max' }), (values) => {
    const filled = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
    const expected = filled.sort((a, b) => values[a] - values[b]);
    const { sorted, order } = sortValues(Float64Array.from(values));
    expect([[...order], [...sorted]]).toEqual([expected, expected.map((row) => values[row])]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it.each([
  [[1, 200, NaN], 0],
  [[1.5, 2.25, 1234567.89], 2],
  [[0.1 + 0.2], 1],
  [[1 / 3], null],
  [[3e-21], null],
])('finds the decimals of %j', (values, expected) => {
  expect(decimalsOf(Float64Array.from(values))).toBe(expected);
});

it('finds the step of dates, before 1970 too', () => {
  expect(dateStepOf(dateColumn('d', ['1937-01-10', null]).values)).toBe(86_400_000);
  expect(dateStepOf(dateColumn('d', ['1937-01-10T08:15']).values)).toBe(60_000);
});

it('gives taken rows as JSON cells', () => {
  const table = tableOf([
    numberColumn('n', [1, null]),
    textColumn('t', [null, 'b']),
    dateColumn('d', ['2020-02-29T23:30', null], { kind: 'datetime' }),
  ]);
  expect(rowsOf(takeRows(table, Int32Array.of(1, 0)))).toEqual([
    [null, 'b', null],
    [1, null, '2020-02-29T23:30:00'],
  ]);
});
