import { expect, test } from 'vitest';
import {
  countUnits,
  firstRowsOf,
  inTimeOrder,
  lagPairsOf,
  sizesOf,
  takeUnits,
  unitRowsOf,
} from '../../core/table/units.ts';
import { seeded } from '../support/random.ts';

// Nobody is unit 1.
const people = unitRowsOf({ rowCount: 6, units: Int32Array.of(3, 0, 3, 2, 0, 3) });

test('rows are gathered by unit, in the table’s order', () => {
  expect([...people.rows]).toEqual([1, 4, 3, 0, 2, 5]);
  expect([...sizesOf(people)]).toEqual([2, 1, 3]);
  expect([...firstRowsOf(people)]).toEqual([1, 3, 0]);
});

test('chosen units keep their first rows', () => {
  const taken = takeUnits(people, Int32Array.of(2, 1), 2);
  expect([[...taken.rows], [...sizesOf(taken)]]).toEqual([
    [0, 2, 3],
    [2, 1],
  ]);
});

test('in the order of time, a row without one comes last, and each row follows its own unit’s', () => {
  const ordered = inTimeOrder(people, Float64Array.of(NaN, 1, 9, 5, 2, 4));
  expect([...ordered.rows]).toEqual([1, 4, 3, 5, 2, 0]);
  const { earlier, later } = lagPairsOf(ordered);
  expect([[...earlier], [...later]]).toEqual([
    [1, 5, 2],
    [4, 2, 0],
  ]);
});

test.each([50, 5000])('the units of %i rows are counted as a set counts them', (length) => {
  const random = seeded(length);
  const units = Int32Array.from({ length: 8000 }, () => random.below(3000));
  const rows = random.permutation(units.length).subarray(0, length);
  expect(countUnits(rows, units)).toBe(new Set(Array.from(rows, (row) => units[row])).size);
});
