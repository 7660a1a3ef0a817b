import { expect, test } from 'vitest';
import { RunningMoments } from '../../core/study/running-moments.ts';
import { covarianceLimit, halfVector, relativeError } from '../../core/study/theorems.ts';
import { normalColumns, seeded } from '../support/random.ts';
import { covariance } from '../support/statistics.ts';

test("the relative error equals the one from the paper's full 4 x 4 matrix", () => {
  const [s11, s12, s22] = normalColumns(50, [4, 3, 1], seeded(1));
  const observed = new RunningMoments(3);
  s11.forEach((_, m) => observed.add(halfVector(2, (i, j) => [s11, s12, s22][i + j][m])));

  const [a, b] = [3, 2];
  const limit = [
    [2 * a * a, 0, 0, 0],
    [0, 2 * a * b, 2 * a * b, 0],
    [0, 2 * a * b, 2 * a * b, 0],
    [0, 0, 0, 2 * b * b],
  ];
  const vec = [s11, s12, s12, s22];
  const errors = vec.flatMap((x, i) => vec.map((y, j) => covariance(x, y) - limit[i][j]));

  const actual = relativeError(observed, covarianceLimit({ variant: 'J', mode: 'paper' }, [a, b]));
  expect(actual).toBeCloseTo(Math.hypot(...errors) / Math.hypot(...limit.flat()), 12);
});
