import { expect, test } from 'vitest';
import { noProgress } from '../../core/base/progress.ts';
import { buildTree } from '../../core/distance/kd-tree.ts';
import { findNeighbours } from '../../core/distance/neighbours.ts';
import { pointsOf } from '../../core/distance/points.ts';
import { projected } from '../../core/distance/projection.ts';
import { twoNearest } from '../../core/distance/two-nearest.ts';
import { measureNearCopies } from '../../core/review/measures/near-copies.ts';
import { normalColumns, seeded } from '../support/random.ts';
import { ascending, mean } from '../support/statistics.ts';

const [ROWS, LABELS, NUMBERS] = [300, 100, 400];

function wideColumns(seed, rows = ROWS) {
  const random = seeded(seed);
  const labels = Array.from({ length: LABELS }, () =>
    Float64Array.from({ length: rows }, () => random.below(4) - 1),
  );
  return [...labels, ...normalColumns(rows, Array(NUMBERS).fill(0.3), random)];
}

function distance({ data, width, labelWidth }, a, b) {
  let sum = 0;
  for (let axis = 0; axis < width; axis++) {
    const gap = data[a * width + axis] - data[b * width + axis];
    sum += axis < labelWidth ? 0.5 * (gap !== 0) : gap * gap;
  }
  return Math.sqrt(sum);
}

const columns = wideColumns(1);
const points = pointsOf(columns, LABELS);

test('a scan of 500 axes finds the two nearest other rows, as brute force does', () => {
  const except = Int32Array.from({ length: ROWS }, (_, row) => row);
  const found = findNeighbours(buildTree(points), points, { second: true, except });
  for (const row of [0, 77, 299]) {
    const [, nearest, second] = ascending(
      Array.from(except, (other) => distance(points, row, other)),
    );
    expect(found.distances[row]).toBeCloseTo(nearest, 10);
    expect(found.seconds[row]).toBeCloseTo(second, 10);
    expect(distance(points, row, found.rows[row])).toBeCloseTo(nearest, 10);
  }
});

test('a projection to 128 dimensions keeps distances to within 1 / √256', () => {
  const narrow = projected(points, 128, 7);
  const errors = Array.from(
    { length: ROWS - 1 },
    (_, row) => distance(narrow, row, row + 1) / distance(points, row, row + 1) - 1,
  );
  expect(Math.abs(mean(errors))).toBeLessThan(0.02);
  expect(Math.sqrt(mean(errors.map((error) => error * error)))).toBeLessThan(1.2 / 16);
});

test('in a wide table, every copy is found that is just under half as far as the next row', () => {
  const fresh = wideColumns(2);
  // Rows lie about 10.5 apart, and the nearest about 9.5. This noise moves a row by about 4.2.
  const noise = normalColumns(ROWS, Array(NUMBERS).fill(0.21), seeded(3));
  const release = columns.map((column, j) =>
    column.map((value, row) => (row % 3 ? fresh[j][row] : value + (noise[j - LABELS]?.[row] ?? 0))),
  );
  const { seen, chance } = measureNearCopies(
    [points, pointsOf(release, LABELS)],
    seeded(4),
    noProgress,
  );
  expect([seen.value, chance.value]).toEqual([1 / 3, 0]);
});

test('the two rows nearest an extreme person are those that brute force finds, blanks and labels included', () => {
  const random = seeded(5);
  const [far, gappy] = normalColumns(2000, [1, 1], random);
  gappy.forEach((_, row) => row % 7 === 0 && (gappy[row] = NaN));
  const codes = Int32Array.from(far, () => random.below(3));
  const axes = [false, false, true].map((isLabel) => ({
    isLabel,
    mean: 0,
    weight: isLabel ? 0 : 1,
  }));
  // An unlike label counts 6, and a blank lies at the mean and counts half of that.
  const all = Array.from(far, (value, row) =>
    Math.sqrt(
      (value - 4) ** 2 +
        (Number.isNaN(gappy[row]) ? 1 + 3 : (gappy[row] - 1) ** 2) +
        6 * (codes[row] !== 2),
    ),
  );
  const found = twoNearest(Float64Array.of(4, 1, 2), [far, gappy, codes], axes, Infinity, false);
  ascending(all)
    .slice(0, 2)
    .forEach((expected, at) => expect(found[at]).toBeCloseTo(expected, 10));
});
