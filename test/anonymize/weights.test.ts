import { expect, it } from 'vitest';
import { mean } from '../support/statistics.ts';
import { invent, objectsOf, release } from './tables.ts';

const weighted = (rows, of) => rows.reduce((sum, row) => sum + row.w * of(row), 0);
const sides = (table, seed) =>
  [table, release(table, { columns: { w: { role: 'weight' } } }, seed).table].map(objectsOf);

it.each([
  ['whole and small', (random) => 1 + random.below(4)],
  [
    'of 15 digits, and trimmed',
    (random) => Number(Math.min(1032 + 1 / 7, 300 + 900 * random.uniform()).toPrecision(15)),
  ],
])('weights that are %s keep their total', (_, weightOf) => {
  const table = invent(1500, (random) => ({ age: random.below(80), w: weightOf(random) }));
  const [real, released] = sides(table);
  expect(weighted(released, () => 1) / weighted(real, () => 1)).toBeCloseTo(1, 1.5);
  expect(released.every(({ w }) => Number.isInteger(w))).toBe(Number.isInteger(real[0].w));
});

it('a weight that follows the region still does', () => {
  const table = invent(900, (random) => {
    const region = random.below(6);
    return { region: `R${region}`, pay: random.below(900), w: 40.5 + 17 * region };
  });
  expect(sides(table)[1].filter(({ region, w }) => w !== 40.5 + 17 * region[1])).toEqual([]);
});

it('the last of 60 columns is calibrated like the first', () => {
  // No regression sees these relations, each of which is too weak.
  const table = invent(3000, (random) => {
    const values = Array.from({ length: 60 }, () => random.normal());
    const w = Math.exp(0.03 * values.reduce((a, b) => a + b) + 0.9 * random.normal());
    return { ...Object.fromEntries(values.map((value, j) => [`x${j}`, value])), w };
  });
  const [real, released] = sides(table);
  const meanOf = (rows, j) => weighted(rows, (row) => row[`x${j}`]) / weighted(rows, () => 1);
  const errors = Array.from({ length: 20 }, (_, j) =>
    Math.abs(meanOf(released, 40 + j) - meanOf(real, 40 + j)),
  );
  // An uncalibrated mean is off by about 0.025.
  expect(mean(errors)).toBeLessThan(0.015);
});
