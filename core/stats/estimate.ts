import { clamp } from './clamp.ts';
import { average } from './lists.ts';
import { countBelow } from './sorted.ts';

/** Standard errors on either side of a 95% interval. */
export const Z_95 = 1.959964;

export type Interval = readonly [number, number];

export interface Estimate {
  readonly value: number;
  /** 95%. */
  readonly interval: Interval;
}

/** A share with Wilson's interval, which stays honest at 0, at 1 and in small samples. */
export function shareEstimate(successes: number, trials: number): Estimate {
  if (trials === 0) return { value: 0, interval: [0, 1] };
  const value = successes / trials;
  const prior = Z_95 ** 2;
  const centre = (successes + prior / 2) / (trials + prior);
  const reach = (Z_95 * Math.sqrt(successes * (1 - value) + prior / 4)) / (trials + prior);
  return { value, interval: [clamp(centre - reach, 0, value), clamp(centre + reach, value, 1)] };
}

/** The share of `higher` beyond the score that only `falseShare` of `lower` passes: one point of the ROC curve. */
export function foundAt(falseShare: number, lower: Float64Array, higher: Float64Array): Estimate {
  const limit = lower.slice().sort()[lower.length - 1 - Math.floor(falseShare * lower.length)];
  const { value } = shareEstimate(higher.filter((score) => score > limit).length, higher.length);
  // The limit is itself estimated from few rows, which about doubles the variance.
  return shareEstimate((value * higher.length) / 2, higher.length / 2);
}

/**
 * The chance that a value of `lower` lies below one of `higher`, ties counting half: the area under
 * the ROC curve, with Hanley and McNeil's interval.
 */
export function aucEstimate(lower: Float64Array, higher: Float64Array): Estimate {
  const [m, n] = [lower.length, higher.length];
  if (m === 0 || n === 0) return { value: 0.5, interval: [0, 1] };
  const rising = lower.slice().sort();
  const falling = lower.map((value) => -value).sort();
  let wins = 0;
  for (const value of higher) wins += m + countBelow(rising, value) - countBelow(falling, -value);
  const value = wins / (2 * m * n);
  // Half a pair more each way keeps a perfect score from claiming certainty.
  const a = (wins + 1) / (2 * m * n + 2);
  const pairs = (m - 1) * (a / (2 - a) - a * a) + (n - 1) * ((2 * a * a) / (1 + a) - a * a);
  const reach = Z_95 * Math.sqrt((a * (1 - a) + pairs) / (m * n));
  return { value, interval: [clamp(value - reach), clamp(value + reach)] };
}

/** The mean of independent estimates. */
export function meanEstimate(estimates: readonly Estimate[]): Estimate {
  const value = average(estimates.map((estimate) => estimate.value));
  const reach = (side: number): number =>
    Math.hypot(...estimates.map((estimate) => estimate.interval[side] - estimate.value)) /
    estimates.length;
  return { value, interval: [value - reach(0), value + reach(1)] };
}
