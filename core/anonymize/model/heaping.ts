import type { RandomStream } from '../../base/random.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { clamp } from '../../stats/clamp.ts';
import { countUpTo, quantile, sortedKnown } from '../../stats/sorted.ts';
import { snap, spacingOf, type Grid } from '../../table/grid.ts';
import { roundHalfUp } from '../../table/precision.ts';
import { forEachTie } from '../../table/rows.ts';
import type { Measure } from '../field.ts';

/** People round: ages to 0 and 5, incomes to thousands. Small amounts are rounded less than large. */
export type Heaping = readonly {
  /** The band of values ends here. */
  readonly upTo: number;
  /** Round steps, coarsest first, each with the share rounded to it or to a coarser one. */
  readonly levels: readonly { readonly step: number; readonly share: number }[];
}[];

const BAND_ROWS = 250;
const MOST_BANDS = 4;
/** In a long table, chance passes the test of evidence with a smaller share than this. */
const LEAST_SHARE = 0.005;

/** 5, 10, 50, 100 and so on, past the grid's own step and up to the spread of the values. */
export function roundSteps(sorted: Float64Array, { kind, grid }: Measure): number[] {
  const spread = quantile(sorted, 0.85) - quantile(sorted, 0.15);
  // Times of day heap at five minutes, quarters and hours.
  const steps =
    kind === 'date' ? [1, 5, 15, 30, 60].map((minutes) => minutes * 60_000) : DECIMAL_STEPS;
  return steps
    .filter((step) => grid.step > 0 && step > grid.step && step % grid.step === 0)
    .map((step) => step / grid.scale)
    .filter((step) => step <= spread);
}

const DECIMAL_STEPS = Array.from({ length: 12 }, (_, power) =>
  [5, 10].map((lead) => Number(`${lead}e${power}`)),
).flat();

export function isMultiple(value: number, step: number): boolean {
  return Math.abs(value / step - roundHalfUp(value / step)) < 1e-7;
}

/** A few shares say what a count for each round value would, and nothing of who gave it. */
export function fitHeaping(sorted: Float64Array, field: Measure, evidence: number): Heaping {
  const count = clamp(Math.floor(sorted.length / BAND_ROWS), 1, MOST_BANDS);
  const steps = roundSteps(sorted, field);
  const bands = Array.from({ length: count }, (_, band) => {
    const values = sorted.subarray(
      (band * sorted.length) / count,
      ((band + 1) * sorted.length) / count,
    );
    const span = values[values.length - 1] - values[0];
    const levels = levelsIn(
      values,
      steps.filter((step) => 2 * step <= span),
      spacingOf(field.grid),
      evidence,
    );
    return { upTo: band < count - 1 ? values[values.length - 1] : Infinity, levels };
  });
  return bands.some(({ levels }) => levels.length > 0) ? bands : [];
}

function levelsIn(
  values: Float64Array,
  steps: readonly number[],
  spacing: number,
  evidence: number,
): Heaping[0]['levels'] {
  const counts = countMultiples(values, steps);
  const levels = steps.flatMap((step, level) => {
    // Of the multiples of the step before, chance makes this share multiples of this one too.
    const chance = (steps[level - 1] ?? spacing) / step;
    const expected = (counts[level - 1] ?? values.length) * chance;
    const excess = counts[level] - expected;
    const isReal =
      excess >= Math.max(MIN_SHARED, LEAST_SHARE * values.length) &&
      excess > evidence * Math.sqrt(expected * (1 - chance));
    return isReal ? [{ step, share: excess / (1 - chance) / values.length }] : [];
  });
  return levels.reverse();
}

/** For each step, the values that are multiples of it and of all before it. */
function countMultiples(sorted: Float64Array, steps: readonly number[]): number[] {
  const counts = steps.map(() => 0);
  forEachTie(sorted, (start, end) => {
    for (let level = 0; level < steps.length && isMultiple(sorted[start], steps[level]); level++)
      counts[level] += end - start;
  });
  return counts;
}

/** Spreads the rounded values back over their step, in place, or the curve would keep the heaps too. */
export function unheap(
  sorted: Float64Array,
  heaping: Heaping,
  grid: Grid,
  random: RandomStream,
): void {
  if (heaping.length === 0) return;
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const ends = [0, ...heaping.map(({ upTo }) => countUpTo(sorted, upTo))];
  for (const [place, { levels }] of heaping.entries()) {
    const band = sorted.subarray(ends[place], ends[place + 1]);
    for (let i = 0; levels.length > 0 && i < band.length; i++) {
      const level = levels.find(({ step }) => isMultiple(band[i], step));
      if (!level) continue;
      const byChance = ((1 - level.share) * spacingOf(grid)) / level.step;
      if (random.uniform() * (level.share + byChance) > level.share) continue;
      const spread = snap(band[i] + level.step * (random.uniform() - 0.5), grid);
      if (spread >= low && spread <= high) band[i] = spread;
    }
  }
  sorted.set(sortedKnown(sorted));
}

export function heaped(value: number, heaping: Heaping, random: RandomStream): number {
  const draw = random.coarseUniform();
  let band = 0;
  while (value > heaping[band].upTo) band++;
  for (const { step, share } of heaping[band].levels)
    // Nobody rounds a small amount to nothing.
    if (draw < share) return roundHalfUp(value / step) * step || value;
  return value;
}
