import { expect, test } from 'vitest';
import { profileColumn } from '../../core/recipe/profile.ts';
import { numberColumn, textColumn } from '../../core/table/build.ts';
import { columnOf } from './columns.ts';

test('a few whole numbers get a bin each', () => {
  expect(profileColumn(numberColumn('x', [1, 1, null, 2, 4]))).toMatchObject({
    blanks: 1,
    distinct: 3,
    chart: { kind: 'histogram', min: 1, max: 4, counts: [2, 1, 0, 1] },
  });
});

test.each([
  ['whole numbers', (_, row) => row % 60],
  ['decimals', (_, row) => row / 7],
])('evenly spread %s give even bars', (name, cell) => {
  expect(profileColumn(columnOf(name, cell)).chart.counts).toEqual(Array(20).fill(30));
});

test('text shows its commonest labels and counts the rest', () => {
  const { chart, distinct } = profileColumn(textColumn('x', [...'abcdefghijjjii', 'j', null]));
  expect(distinct).toBe(10);
  expect(chart.top.slice(0, 2)).toEqual([
    { label: 'j', count: 4 },
    { label: 'i', count: 3 },
  ]);
  expect(chart.others).toBe(2);
});

test('a blank column has no chart', () => {
  expect(profileColumn(numberColumn('x', [null]))).toMatchObject({ distinct: 0, chart: null });
});

test('distinct values are counted exactly in a long column', () => {
  const cell = (random, row) => (row % 9 ? Math.round(random.normal() * 3000) / 100 : null);
  const column = columnOf('x', cell, 40_000);
  const known = new Set(column.values.filter((value) => !Number.isNaN(value)));
  expect(profileColumn(column).distinct).toBe(known.size);
});
