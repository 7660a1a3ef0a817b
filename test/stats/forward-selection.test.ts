import { expect, it } from 'vitest';
import { Covariances } from '../../core/stats/covariances.ts';
import { selectForward } from '../../core/stats/forward-selection.ts';
import { normalColumns, seeded } from '../support/random.ts';

const ROWS = 40_000;
const [x, noise] = normalColumns(ROWS, [1, 1], seeded('selection'));
const fit = (columns, target, classes) =>
  selectForward(
    columns.map((values) => ({ values, threshold: -1 })),
    target,
    new Covariances(classes),
    5,
  );

it.each([0.1, 0.37, 0.733, 1.9, 2.71, 3.3])(
  'never takes in a column that is always %d',
  (level) => {
    const target = x.map((value, row) => 2 * value + noise[row]);
    const chosen = fit([new Float64Array(ROWS).fill(level), x], target);
    expect(chosen.map(({ candidate }) => candidate.values === x)).toEqual([true]);
    expect(chosen[0].coefficient).toBeCloseTo(2, 1);
  },
);

it('finds the slope within classes, where the overall one has the other sign', () => {
  const classes = Int32Array.from(x, (_, row) => row % 3);
  const shifted = x.map((value, row) => value + 4 * classes[row]);
  const target = x.map((value, row) => value - 8 * classes[row] + noise[row]);
  expect(fit([shifted], target)[0].coefficient).toBeLessThan(-1);
  expect(fit([shifted], target, classes)[0].coefficient).toBeCloseTo(1, 1);
});
