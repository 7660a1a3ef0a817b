import { meanAndSpread } from '../stats/moments.ts';
import { guidedCountBelow, guideTableOf, midQuantiles, sortedKnown } from '../stats/sorted.ts';
import { LABEL_GAP } from './points.ts';

/** Puts a column's values on the common scale: centred on zero, with a spread near `RANK_SPREAD`. */
export type Scale = (value: number) => number;

const SMOOTH_RUN = 10;

/** The standard deviation of ranks that run from 0 to 1. */
export const RANK_SPREAD = Math.sqrt(1 / 12);

/**
 * Mid-quantiles, joined by straight lines. Steps would let the slightest noise carry a much-shared
 * value, such as zero, far from itself. The two values of a yes-or-no column lie as two labels do.
 */
export function rankScale(values: Float64Array, run = 1): Scale {
  const { knots, shares } = midQuantiles(sortedKnown(values), run);
  if (knots.length === 0) return () => 0;
  const isYesOrNo =
    knots.length === 2 && values.every((value) => !(value > knots[0] && value < knots[1]));
  if (isYesOrNo) shares.set([-1, 1].map((side) => 0.5 + side * Math.sqrt(LABEL_GAP / 4)));
  const guide = guideTableOf(knots);
  return (value) => {
    const above = guidedCountBelow(guide, value);
    if (above === knots.length) return shares[above - 1] - 0.5;
    if (above === 0 || knots[above] === value) return shares[above] - 0.5;
    const part = (knots[above] - value) / (knots[above] - knots[above - 1]);
    return shares[above] - part * (shares[above] - shares[above - 1]) - 0.5;
  };
}

/**
 * Ranks through every tenth value or so. Exact ranks would space the rows they were fitted to
 * evenly, and any other rows would then seem oddly near them.
 */
export function smoothRankScale(values: Float64Array): Scale {
  return rankScale(values, SMOOTH_RUN);
}

export function spreadScale(values: Float64Array): Scale {
  const { mean, spread } = meanAndSpread(values);
  return spread > 0 ? (value) => ((value - mean) / spread) * RANK_SPREAD : () => 0;
}

export function scaled(values: Float64Array, scale: Scale, blank: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0, end = values.length; i < end; i++)
    result[i] = Number.isNaN(values[i]) ? blank : scale(values[i]);
  return result;
}
