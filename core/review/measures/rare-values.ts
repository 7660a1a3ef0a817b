import { numberFacts, textFacts } from '../../recipe/detect/facts.ts';
import { grainOf, inGrains } from '../../recipe/detect/grain.ts';
import { countBelow, quantile, sortedKnown } from '../../stats/sorted.ts';
import type { NumericColumn, TextColumn } from '../../table/table.ts';
import type { Returns } from './excess.ts';

/** A value comes back if a released one lies within this part of the gap to the next real value. */
const NEAR = 0.1;
/** Distinct values at each end of a column that count as its extremes. */
const EXTREMES = 20;

/** In a column with more values than this, only about a tenth as many at each end are examined. */
export const MOST_VALUES = 20_000;

export function returnedLabels(before: TextColumn, after: TextColumn): Returns {
  const released = textFacts(after).counts;
  const returns = { uniques: 0, returned: 0, selfHits: 0 };
  textFacts(before).counts.forEach((rows, code) => {
    if (rows === 2) returns.selfHits += 2;
    if (rows === 1) returns.uniques++;
    if (rows === 1 && released[code] > 0) returns.returned++;
  });
  return returns;
}

/** Among all of a column's one-of-a-kind values, and among its extremes, which stand far apart. */
export function returnedValues(
  before: NumericColumn,
  after: NumericColumn,
): { all: Returns; extremes: Returns } {
  const [real, released] = inSteps(before, after);
  const all = { uniques: 0, returned: 0, selfHits: 0, density: 0 };
  const extremes = { ...all };
  const starts: number[] = [];
  for (let i = 0; i < real.length; i++) if (i === 0 || real[i] !== real[i - 1]) starts.push(i);
  const at = (i: number): number => (i < 0 ? -Infinity : i < real.length ? real[i] : Infinity);

  starts.forEach((i, place) => {
    const rows = (starts[place + 1] ?? real.length) - i;
    const [below, above] = [real[i] - at(i - 1), at(i + rows) - real[i]];
    // A value one step from another is not rare in any way that matters: rounding alone finds it.
    if (rows > 2 || Math.min(below, above) <= 1) return;
    const reach = NEAR * Math.min(below, above);
    const isBack = rows === 1 && released[countBelow(released, real[i] - reach)] <= real[i] + reach;
    // Taken out of the source, would this row give back the value next to it?
    const nudges =
      +(below < NEAR * Math.min(at(i - 1) - at(i - 2), below + above)) +
      +(above < NEAR * Math.min(at(i + 2) - at(i + 1), below + above));
    const isExtreme = place < EXTREMES || place >= starts.length - EXTREMES;
    for (const counts of isExtreme ? [all, extremes] : [all]) {
      counts.uniques += +(rows === 1);
      counts.returned += +isBack;
      counts.selfHits += rows === 2 ? 2 : nudges;
      counts.density += rows === 1 ? 2 / (below + above) : 0;
    }
  });
  return { all: withFloor(all), extremes: withFloor(extremes) };
}

/** A source that was cleared of ties has no self-hits, yet a crowded stretch is still hit by chance. */
function withFloor({ density, ...returns }: Returns & { density: number }): Returns {
  return { ...returns, selfHits: Math.max(returns.selfHits, density) };
}

/** Both columns' known values as sorted whole steps of the source's grain. */
function inSteps(before: NumericColumn, after: NumericColumn): Float64Array[] {
  const { sorted, filled } = numberFacts(before);
  const grain = grainOf(before);
  const tail = MOST_VALUES / 10 / filled;
  const [low, high] =
    filled > MOST_VALUES
      ? [quantile(sorted, tail), quantile(sorted, 1 - tail)]
      : [Infinity, Infinity];
  return [before, after].map(({ values }) => {
    const kept = low === Infinity ? values : outside(values, low - grain / 2, high + grain / 2);
    return inGrains(sortedKnown(kept), grain);
  });
}

function outside(values: Float64Array, low: number, high: number): Float64Array {
  const kept: number[] = [];
  for (let i = 0; i < values.length; i++)
    if (values[i] < low || values[i] > high) kept.push(values[i]);
  return Float64Array.from(kept);
}
