import { exp, log } from '../../base/elementary.ts';
import { clamp } from '../../stats/clamp.ts';
import { normalQuantile, normalShare } from '../../stats/normal.ts';
import { meanRowsOf } from '../../table/units.ts';
import { noisyMeanAt, type Setting } from '../noise.ts';

/** Straight lines between knots, with a value's normal score as the other axis. */
export interface QuantileCurve {
  readonly scores: Float64Array;
  readonly values: Float64Array;
}

/**
 * A curve through about n^(1/3) knots, denser in the tails, and further ones only where the values
 * clearly depart from it, as at a gap between two modes. A knot for every few values would show a
 * bump where each person stands. The values outside `start` to `end` are tied at a code.
 */
export function fitQuantileCurve(
  sorted: Float64Array,
  { start, end }: { start: number; end: number },
  setting: Setting,
): QuantileCurve {
  const { parameters } = setting;
  const count = sorted.length;
  const rowsEach = setting.units ? meanRowsOf(setting.units) : 1;
  const width = Math.min(parameters.knotValues, count);
  const scoreOf = (rank: number): number => normalQuantile((rank + 0.5) / count);
  // Noise on the count beyond each end, which hides one more person there from every knot.
  const [below, above] = [0, 1].map(() => parameters.countNoise * setting.random.normal());
  const knotAt = (rank: number): number => {
    const shift = rank === 0 || rank === count - 1 ? 0 : below + ((above - below) * rank) / count;
    return noisyMeanAt(sorted, Math.round(rank + shift), setting);
  };
  // The values that were tied at a code stay close to it, which keeps most of the column's total.
  const [first, last] = [
    start > 2 ? Math.round(start - below) : 0,
    end < count - 2 ? Math.round(end - 1 - above) : count - 1,
  ];
  const inner = startingRanks(
    count,
    width,
    parameters.knotDensity * exp(log(count / rowsEach) / 3),
  ).filter((rank) => rank >= first + width && rank <= last - width);
  const ranks = [
    ...new Set([0, first, ...inner, last, count - 1].map((rank) => clamp(rank, 0, count - 1))),
  ].sort((a, b) => a - b);
  const knots = new Map(ranks.map((rank) => [rank, knotAt(rank)]));
  const refine = (from: number, to: number): void => {
    const [low, high] = [knots.get(from) as number, knots.get(to) as number];
    if (to - from < 2 * width || !(high > low)) return;
    const [base, rise] = [scoreOf(from), scoreOf(to) - scoreOf(from)];
    let [worst, miss] = [-1, parameters.knotEvidence * Math.sqrt((to - from) * rowsEach)];
    for (
      let rank = Math.max(from + 3, start);
      rank <= Math.min(to - 3, end - 1);
      rank += Math.ceil((to - from) / 200)
    ) {
      const expected = count * normalShare(base + (rise * (sorted[rank] - low)) / (high - low));
      if (Math.abs(expected - rank - 0.5) > miss)
        [worst, miss] = [rank, Math.abs(expected - rank - 0.5)];
    }
    if (worst < 0) return;
    knots.set(worst, knotAt(worst));
    refine(from, worst);
    refine(worst, to);
  };
  ranks.slice(1).forEach((rank, i) => refine(ranks[i], rank));
  return {
    scores: Float64Array.from(knots.keys(), scoreOf).sort(),
    values: Float64Array.from(knots.values()).sort(),
  };
}

function startingRanks(count: number, width: number, knotCount: number): number[] {
  const gaps = Math.round(knotCount) + 2;
  const reach = -normalQuantile(Math.min(0.4, width / 2 / count));
  const ranks = [0];
  for (let knot = 1; knot < gaps; knot++) {
    const along = (2 * knot) / gaps - 1;
    const rank = Math.floor(count * normalShare(reach * along * (0.6 + 0.4 * along * along)));
    if (rank - ranks[ranks.length - 1] >= width && rank < count - width) ranks.push(rank);
  }
  return [...ranks, count - 1];
}
