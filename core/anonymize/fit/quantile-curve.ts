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

/** The ranks from `start` up to `end`. The values outside them are tied at a top or bottom code. */
interface Uncensored {
  readonly start: number;
  readonly end: number;
}

interface Knot {
  readonly rank: number;
  readonly value: number;
}

/** A further knot lies at least so many ranks from its neighbours. */
const KNOT_CLEARANCE = 3;
/** The line between two knots is compared with the values at about so many ranks. */
const PROBED_RANKS = 200;

const scoreOf = (rank: number, count: number): number => normalQuantile((rank + 0.5) / count);

/**
 * A curve through about n^(1/3) knots, denser in the tails, and further ones only where the values
 * clearly depart from it, as at a gap between two modes. A knot for every few values would show a
 * bump where each person stands.
 */
export function fitQuantileCurve(
  sorted: Float64Array,
  uncensored: Uncensored,
  setting: Setting,
): QuantileCurve {
  const { parameters } = setting;
  const count = sorted.length;
  const rowsEach = setting.units ? meanRowsOf(setting.units) : 1;
  const width = Math.min(parameters.knotValues, count);

  // Noise on the count beyond each end, which hides one more person there from every knot.
  const [below, above] = [0, 1].map(() => parameters.countNoise * setting.random.normal());
  const knotAt = (rank: number): Knot => {
    const shift = rank === 0 || rank === count - 1 ? 0 : below + ((above - below) * rank) / count;
    return { rank, value: noisyMeanAt(sorted, Math.round(rank + shift), setting) };
  };

  // The values that were tied at a code stay close to it, which keeps most of the column's total.
  const first = uncensored.start > 2 ? Math.round(uncensored.start - below) : 0;
  const last = uncensored.end < count - 2 ? Math.round(uncensored.end - 1 - above) : count - 1;
  const knotCount = parameters.knotDensity * exp(log(count / rowsEach) / 3);
  const inner = startingRanks(count, width, knotCount).filter(
    (rank) => rank >= first + width && rank <= last - width,
  );
  const ranks = [0, first, ...inner, last, count - 1].map((rank) => clamp(rank, 0, count - 1));
  const starting = [...new Set(ranks)].sort((a, b) => a - b).map(knotAt);

  const knotsBetween = (low: Knot, high: Knot): Knot[] => {
    const span = high.rank - low.rank;
    if (span < 2 * width || !(high.value > low.value)) return [];
    const { rank, miss } = largestMiss(sorted, low, high, uncensored);
    if (!(miss > parameters.knotEvidence * Math.sqrt(span * rowsEach))) return [];
    const knot = knotAt(rank);
    return [knot, ...knotsBetween(low, knot), ...knotsBetween(knot, high)];
  };
  const further = starting.slice(1).flatMap((high, i) => knotsBetween(starting[i], high));

  const knots = [...starting, ...further];
  return {
    scores: Float64Array.from(knots, ({ rank }) => scoreOf(rank, count)).sort(),
    values: Float64Array.from(knots, ({ value }) => value).sort(),
  };
}

/** Where the line between two knots puts a value furthest from its rank, and by how many ranks. */
function largestMiss(
  sorted: Float64Array,
  low: Knot,
  high: Knot,
  { start, end }: Uncensored,
): { rank: number; miss: number } {
  const count = sorted.length;
  const base = scoreOf(low.rank, count);
  const rise = scoreOf(high.rank, count) - base;
  const first = Math.max(low.rank + KNOT_CLEARANCE, start);
  const last = Math.min(high.rank - KNOT_CLEARANCE, end - 1);
  const stride = Math.ceil((high.rank - low.rank) / PROBED_RANKS);
  const largest = { rank: -1, miss: 0 };
  for (let rank = first; rank <= last; rank += stride) {
    const score = base + (rise * (sorted[rank] - low.value)) / (high.value - low.value);
    const miss = Math.abs(count * normalShare(score) - rank - 0.5);
    if (!(miss > largest.miss)) continue;
    largest.rank = rank;
    largest.miss = miss;
  }
  return largest;
}

/** Ranks at least `width` apart, which crowd towards the tails. */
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
