import { expect, test } from 'vitest';
import { embed } from '../../core/distance/embedding.ts';
import { buildTree } from '../../core/distance/kd-tree.ts';
import { findNeighbours } from '../../core/distance/neighbours.ts';
import { rankScale, spreadScale } from '../../core/distance/scales.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';

test('ranks are mid-quantiles about zero, joined by straight lines', () => {
  const rank = rankScale(Float64Array.of(0, 0, 0, 0, 10, NaN, 20, 30, 40));
  expect([-5, 0, 5, 10, 40, 99].map((value) => rank(value) + 0.5)).toEqual([
    0.25,
    0.25,
    13 / 32,
    9 / 16,
    15 / 16,
    15 / 16,
  ]);
});

test('a constant or empty column has no extent on either scale', () => {
  for (const values of [Float64Array.of(0.1, 0.1, 0.1), Float64Array.of(NaN, NaN)]) {
    expect([rankScale(values)(7), spreadScale(values)(7)]).toEqual([0, 0]);
  }
});

test.each([
  ['equal rows', [4, 'a', 0], 0],
  ['another label', [4, 'b', 0], 0.5],
  ['a label that the first table lacks', [4, 'z', 0], 0.5],
  ['a blank label', [4, null, 0], 0.5],
  ['the other value of a yes-or-no column', [4, 'a', 1], 0.5],
  ['a number one rank of four away', [3, 'a', 0], 1 / 16],
  ['a blank number', [null, 'a', 0], (3 / 8) ** 2 + 0.25],
])('the squared distance for %s is that of half indicators', (_, [size, label, flag], expected) => {
  const table = (sizes, labels, flags) =>
    tableOf([
      numberColumn('size', sizes),
      textColumn('label', labels),
      numberColumn('flag', flags),
    ]);
  const [, one, other] = embed([
    table([1, 2, 3, 4], ['b', 'a', 'a', 'c'], [0, 0, 0, 1]),
    table([4], ['a'], [0]),
    table([size], [label], [flag]),
  ]);
  expect(findNeighbours(buildTree(one), other).distances[0] ** 2).toBeCloseTo(expected, 12);
});
