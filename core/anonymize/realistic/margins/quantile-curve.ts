import { exp, log } from '../../../base/elementary.ts';
import { clamp } from '../../../stats/clamp.ts';
import { dot } from '../../../stats/moments.ts';
import { normalQuantile, normalShare } from '../../../stats/normal.ts';
import { countBelow } from '../../../stats/sorted.ts';
import type { Setting } from '../../parameters.ts';
import { sharesOf } from './margin.ts';

/** Straight lines between knots, with a value's normal score as the other axis. */
export interface QuantileCurve {
  readonly scores: Float64Array;
  readonly values: Float64Array;
}

/**
 * A curve through about n^(1/3) knots, denser in the tails, and further ones only where the values
 * clearly depart from it, as at a gap between two modes. A knot for every few values would show a
 * bump where each person stands.
 */
export function fitQuantileCurve(sorted: Float64Array, setting: Setting): QuantileCurve {
  const { parameters } = setting;
  const count = sorted.length;
  const rowsEach = setting.units ? setting.units.length / new Set(setting.units).size : 1;
  const width = Math.min(parameters.knotValues, count);
  const scoreOf = (rank: number): number => normalQuantile((rank + 0.5) / count);
  const knots = new Map(
    startingRanks(count, width, rowsEach).map((rank) => [rank, knotAt(sorted, rank, setting)]),
  );
  const refine = (from: number, to: number): void => {
    const [low, high] = [knots.get(from) as number, knots.get(to) as number];
    if (to - from < 2 * width || !(high > low)) return;
    const [start, rise] = [scoreOf(from), scoreOf(to) - scoreOf(from)];
    let [worst, miss] = [-1, parameters.knotEvidence * Math.sqrt((to - from) * rowsEach)];
    for (let rank = from + 3; rank <= to - 3; rank += Math.ceil((to - from) / 200)) {
      const expected = count * normalShare(start + (rise * (sorted[rank] - low)) / (high - low));
      if (Math.abs(expected - rank - 0.5) > miss)
        [worst, miss] = [rank, Math.abs(expected - rank - 0.5)];
    }
    if (worst < 0) return;
    knots.set(worst, knotAt(sorted, worst, setting));
    refine(from, worst);
    refine(worst, to);
  };
  [...knots.keys()].forEach((rank, i, all) => i > 0 && refine(all[i - 1], rank));
  return {
    scores: Float64Array.from(knots.keys(), scoreOf).sort(),
    values: Float64Array.from(knots.values()).sort(),
  };
}

/** Equal weights would let two releases be subtracted for the value that only one of them has. */
export function knotAt(
  sorted: Float64Array,
  rank: number,
  { parameters, random }: Setting,
): number {
  const width = Math.min(parameters.knotValues, sorted.length);
  const start = clamp(rank - (width >> 1), 0, sorted.length - width);
  const weights = sharesOf(new Float64Array(width).map(() => 0.5 + random.uniform()));
  return (
    sorted[start] +
    dot(
      weights,
      sorted.slice(start, start + width).map((value) => value - sorted[start]),
    )
  );
}

function startingRanks(count: number, width: number, rowsEach: number): number[] {
  const gaps = Math.round(exp(log(count / rowsEach) / 3)) + 2;
  const reach = -normalQuantile(Math.min(0.4, width / 2 / count));
  const ranks = [0];
  for (let knot = 1; knot < gaps; knot++) {
    const along = (2 * knot) / gaps - 1;
    const rank = Math.floor(count * normalShare(reach * along * (0.6 + 0.4 * along * along)));
    if (rank - ranks[ranks.length - 1] >= width && rank < count - width) ranks.push(rank);
  }
  return [...ranks, count - 1];
}

/** Reads `to` off at the place where `from` reaches `value`. Past the ends it is level. */
export function interpolate(from: Float64Array, to: Float64Array, value: number): number {
  const above = countBelow(from, value);
  if (above === 0 || above === from.length) return to[Math.max(0, above - 1)];
  const part = (value - from[above - 1]) / (from[above] - from[above - 1]);
  return to[above - 1] + part * (to[above] - to[above - 1]);
}
