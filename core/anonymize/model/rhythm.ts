import { clamp } from '../../stats/clamp.ts';
import { runningSums, sharesOf, sumOf } from '../../stats/moments.ts';
import { countUpTo, quantile } from '../../stats/sorted.ts';
import { spacingOf } from '../../table/grid.ts';
import { DAY_MS } from '../../table/table.ts';
import type { Measure } from '../field.ts';
import { noisyCell, type Setting } from '../noise.ts';

/** Clinics close at night and on Sundays: the shares of a day's hours, or of a week's days or hours. */
export interface Rhythm {
  readonly period: number;
  /** Where a period begins. A date stands for the middle of its day. */
  readonly origin: number;
  /** The share of the rows before each of the period's equal slots, and 1. */
  readonly below: Float64Array;
}

/** Over fewer periods, the quantile curve follows the rhythm itself. */
const FEWEST_PERIODS = 3;

/** Undefined unless some days of the week, or some hours, are clearly busier than others. */
export function fitRhythm(
  sorted: Float64Array,
  { kind, grid }: Measure,
  setting: Setting,
): Rhythm | undefined {
  if (kind !== 'date') return undefined;
  const origin = -spacingOf(grid) / 2;
  const [days, hours] = [
    [7 * DAY_MS, 7],
    [DAY_MS, 24],
  ].map(([period, slots]) => {
    if (
      spacingOf(grid) > period / slots ||
      quantile(sorted, 0.9) - quantile(sorted, 0.1) < FEWEST_PERIODS * period
    )
      return undefined;
    const counts = new Float64Array(slots);
    for (const time of sorted) counts[Math.floor(slots * phaseOf(time, { period, origin }))]++;
    const even = sorted.length / slots;
    const chiSquare = sumOf(counts.map((count) => ((count - even) * (count - even)) / even));
    const noisy = counts.map((count) => noisyCell(count, count, setting));
    return chiSquare > setting.parameters.rhythmEvidence * slots && sumOf(noisy) > 0
      ? sharesOf(noisy)
      : undefined;
  });
  const shares =
    days && hours
      ? Float64Array.from([...days].flatMap((day) => [...hours.map((hour) => day * hour)]))
      : (days ?? hours);
  return shares && { period: days ? 7 * DAY_MS : DAY_MS, origin, below: runningSums(shares) };
}

function phaseOf(time: number, { period, origin }: Omit<Rhythm, 'below'>): number {
  return (time - origin) / period - Math.floor((time - origin) / period);
}

/** Whether anybody comes on that day of the week, or at that hour. */
export function isOpenAt(time: number, rhythm: Rhythm): boolean {
  const slot = Math.floor(phaseOf(time, rhythm) * (rhythm.below.length - 1));
  return rhythm.below[slot + 1] > rhythm.below[slot];
}

/** Spreads the times evenly over their periods, in place, or the curve would keep the rhythm too. */
export function removeRhythm(sorted: Float64Array, rhythm: Rhythm): void {
  const { period, below } = rhythm;
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  sorted.forEach((time, i) => {
    const phase = phaseOf(time, rhythm);
    const place = phase * (below.length - 1);
    const slot = Math.floor(place);
    const share = below[slot] + (place - slot) * (below[slot + 1] - below[slot]);
    sorted[i] = clamp(time + period * (share - phase), low, high);
  });
}

/** The reverse. It keeps the order of any two times. */
export function inRhythm(time: number, rhythm: Rhythm): number {
  const { period, below } = rhythm;
  const share = phaseOf(time, rhythm);
  const slot = Math.min(countUpTo(below, share), below.length - 1) - 1;
  const within = Math.min((share - below[slot]) / (below[slot + 1] - below[slot]) || 0, 1 - 1e-6);
  return time + period * ((slot + within) / (below.length - 1) - share);
}
