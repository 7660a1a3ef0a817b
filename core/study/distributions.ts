import type { RandomStream } from '../base/random.ts';

/** Distinct variances are p, p - 1, ..., 1; equal ones are all 1. */
export const DISTRIBUTIONS = [
  'normal-distinct',
  'normal-equal',
  'poisson-distinct',
  'poisson-equal',
] as const;

export type Distribution = (typeof DISTRIBUTIONS)[number];

/** Independent columns, which loses nothing: means and covariances turn with the axes. */
export interface Population {
  readonly means: readonly number[];
  readonly variances: readonly number[];
  draw(rowCount: number, random: RandomStream): Float64Array[];
}

const NORMAL_MEAN = 3;

export function populationOf(distribution: Distribution, p: number): Population {
  const variances = Array.from({ length: p }, (_, k) =>
    distribution.endsWith('equal') ? 1 : p - k,
  );
  const isNormal = distribution.startsWith('normal');
  const fill = isNormal ? fillNormal : fillPoisson;
  return {
    means: isNormal ? variances.map(() => NORMAL_MEAN) : variances,
    variances,
    draw: (rowCount, random) =>
      variances.map((variance) => fill(new Float64Array(rowCount), variance, random)),
  };
}

function fillNormal(column: Float64Array, variance: number, random: RandomStream): Float64Array {
  const spread = Math.sqrt(variance);
  for (let i = 0; i < column.length; i++) column[i] = NORMAL_MEAN + spread * random.normal();
  return column;
}

/** By inversion: walk up the distribution until a uniform draw is used up. */
function fillPoisson(column: Float64Array, rate: number, random: RandomStream): Float64Array {
  const chanceOfZero = Math.exp(-rate);
  for (let i = 0; i < column.length; i++) {
    let count = 0;
    let chance = chanceOfZero;
    for (let left = random.uniform() - chance; left > 0 && chance > 0; left -= chance) {
      chance *= rate / ++count;
    }
    column[i] = count;
  }
  return column;
}
