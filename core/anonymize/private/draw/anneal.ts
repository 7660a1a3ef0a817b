import { exp } from '../../../base/elementary.ts';
import type { Progress } from '../../../base/progress.ts';
import type { RandomStream } from '../../../base/random.ts';
import { sumOf } from '../../../stats/moments.ts';
import type { Burt } from '../fit/burt.ts';

const SWEEPS = 10;
/** The first temperature, as a share of the rows, and the last, for each factor. */
const HOT = 1 / 100;
const COLD = 1 / 4;
/** A level this many temperatures behind the best is not drawn. */
const OUT_OF_REACH = 12;
const STEPS = 64;
/** exp(-x), in steps of x. */
const FALLING = Float64Array.from({ length: OUT_OF_REACH * STEPS }, (_, at) => exp(-at / STEPS));

/** Rows of levels. Each is a position in the Burt matrix, and a row has one for each factor. */
export interface LevelRows {
  readonly levels: Int32Array;
  /** What each row counts for. */
  readonly weights: Float64Array;
}

/**
 * Redraws the `free` factors until the rows' two-way tables are near the Burt matrix: Gibbs sampling
 * on their squared distance, while it cools. What the tables leave open stays as random as it can be.
 */
export function anneal(
  { levels, weights }: LevelRows,
  { starts, pairs }: Burt,
  free: readonly number[],
  random: RandomStream,
  progress: Progress,
): void {
  const [width, order, total] = [starts.length - 1, starts[starts.length - 1], sumOf(weights)];
  if (width < 2) return;
  const excess = pairs.map((share) => -share * total);
  const tally = (base: number, factor: number, weight: number): void => {
    const level = levels[base + factor];
    for (let other = 0; other < width; other++) {
      excess[level * order + levels[base + other]] += weight;
      excess[levels[base + other] * order + level] += weight;
    }
  };
  weights.forEach((weight, row) => {
    for (let factor = 0; factor < width; factor++) tally(row * width, factor, weight / 2);
  });

  const odds = new Float64Array(order);
  function redraw(base: number, factor: number, weight: number, temperature: number): void {
    const [start, end, now] = [starts[factor], starts[factor + 1], levels[base + factor]];
    odds.fill(0, start, end);
    // The row's own part in the tables does not count against it.
    odds[now] = -weight * (width - 1);
    for (let other = 0; other < width; other++) {
      if (other === factor) continue;
      const line = levels[base + other] * order;
      for (let level = start; level < end; level++) odds[level] += excess[line + level];
    }
    let least = Infinity;
    for (let level = start; level < end; level++) if (odds[level] < least) least = odds[level];
    let sum = 0;
    for (let level = start; level < end; level++) {
      const steps = ((odds[level] - least) * STEPS) / temperature + 0.5;
      odds[level] = sum += steps < FALLING.length ? FALLING[steps | 0] : 0;
    }
    const mark = random.coarseUniform() * sum;
    let drawn = start;
    while (odds[drawn] < mark) drawn++;
    if (drawn === now) return;
    tally(base, factor, -weight);
    levels[base + factor] = drawn;
    tally(base, factor, weight);
  }

  const cold = COLD * width;
  const hot = Math.max(cold, HOT * total);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    progress(sweep / SWEEPS);
    const left = 1 - sweep / (SWEEPS - 1);
    const temperature = cold + (hot - cold) * left * left * left;
    for (let row = 0; row < weights.length; row++)
      for (const factor of free) redraw(row * width, factor, weights[row], temperature);
  }
}
