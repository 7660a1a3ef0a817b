import { MIN_SHARED } from '../../recipe/recipe.ts';
import { clamp } from '../../stats/clamp.ts';
import { ranked } from '../../stats/lists.ts';
import { sharesOf, sumOf } from '../../stats/moments.ts';
import { normalShare } from '../../stats/normal.ts';
import { countBelow, countUpTo, interpolate } from '../../stats/sorted.ts';
import { extentOf } from '../../table/extent.ts';
import { snap, spacingOf, type Grid } from '../../table/grid.ts';
import { countFilled, forEachTie } from '../../table/rows.ts';
import { sortValues, type Sorted } from '../../table/sort.ts';
import { allRows } from '../../table/take.ts';
import type { Category, Field, Measure } from '../field.ts';
import { fitHeaping, unheap } from '../model/heaping.ts';
import { segmentIndexOf, segmentOf, type DiscreteMargin, type Margin } from '../model/margin.ts';
import { fitRhythm, removeRhythm } from '../model/rhythm.ts';
import { LARGE_SPIKE } from '../model/scale.ts';
import { noisyCount, type Setting } from '../noise.ts';
import { fitQuantileCurve, type QuantileCurve } from './quantile-curve.ts';
import { separateSpikes, type Spike } from './spikes.ts';

/** The curve is cut into this many segments, of equal width in normal scores. */
const CURVE_SEGMENTS = 160;

/** Whether a cell is filled (1) or blank (0). */
export function fitPresence({ values }: Field, setting: Setting): DiscreteMargin {
  const filled = countFilled(values);
  const counts = [
    { value: 0, rows: values.length - filled },
    { value: 1, rows: filled },
  ];
  return countedMargin(
    'ordinal',
    counts.filter(({ rows }) => rows > 0),
    setting,
  );
}

export function fitLabels({ values, meanings, codes }: Category, setting: Setting): DiscreteMargin {
  const counts = meanings.map((_, level) => ({ value: level, rows: 0 }));
  for (let row = 0; row < values.length; row++) if (values[row] >= 0) counts[values[row]].rows++;
  const held = counts.filter(({ rows }) => rows > 0);
  return countedMargin(codes || held.length < 3 ? 'ordinal' : 'nominal', held, setting);
}

/** A field that `isGiven` is scored and never drawn, so only its large spikes matter. */
export function fitAmounts(field: Measure, isGiven: boolean, setting: Setting): Margin {
  const { grid, min, max } = field;
  const leastRows = Math.max(MIN_SHARED, isGiven ? LARGE_SPIKE * field.values.length : 0);
  const { spikes, rest } = separateSpikes(sortedOf(field, setting), field, leastRows, setting);
  if (spikes.length > 0 && rest.length < MIN_SHARED)
    return countedMargin('ordinal', spikes, setting);

  const heaping = fitHeaping(rest, field, setting.parameters.heapingEvidence);
  const curveRows = noisyCount(rest.length, setting) || 1;
  unheap(rest, heaping, grid, setting.random);
  const [lowest, highest] = [rest[0], rest[rest.length - 1]];
  const rhythm = fitRhythm(rest, field, setting);
  const uncensored = {
    start: field.censored?.below && lowest === min ? countUpTo(rest, lowest) : 0,
    end: field.censored?.above && highest === max ? countBelow(rest, highest) : rest.length,
  };
  spreadTies(rest, spacingOf(grid));
  if (rhythm) removeRhythm(rest, rhythm);
  const curve = fitQuantileCurve(rest, uncensored, setting);

  const inRange = (value: number): number =>
    clamp(snap(clamp(value, lowest, highest), grid), min, max);
  const [first, last] = [curve.values[0], curve.values[curve.values.length - 1]].map(inRange);
  if (first === last) {
    const isSpike = spikes.some(({ value }) => value === first);
    const all = isSpike ? spikes : [...spikes, { value: first, rows: rest.length }];
    const rising = ranked(all, ({ value }) => -value);
    return countedMargin('ordinal', rising, setting);
  }
  const spikeValues = spikes.map(({ value }) => value);
  const edges = edgesOf(curve, spikeValues, grid, inRange);
  const below = edges.map((edge) => {
    if (edge <= first || edge >= last) return +(edge > first);
    return normalShare(interpolate(curve.values, curve.scores, edge));
  });
  const counts = below.subarray(1).map((share, i) => curveRows * (share - below[i]));
  const extent = extentOf(Float64Array.from([lowest, highest, ...spikeValues]));
  const shape = { edges, grid, heaping, rhythm, min: extent.min, max: extent.max };
  const index = segmentIndexOf({ kind: 'smooth', shares: counts, spikes: [], ...shape });
  const segments = ranked(spikes, ({ rows }) => rows).map(({ value, rows }) => {
    const segment = segmentOf(index, value);
    counts[segment] += noisyCount(rows, setting);
    return segment;
  });
  return { kind: 'smooth', shares: sharesOf(counts), spikes: segments, ...shape };
}

/** Cuts the curve into segments, and gives each spike one of its own. */
function edgesOf(
  curve: QuantileCurve,
  spikes: readonly number[],
  grid: Grid,
  inRange: (value: number) => number,
): Float64Array {
  const [first, last] = [curve.values[0], curve.values[curve.values.length - 1]].map(inRange);
  const spacing = spacingOf(grid);
  const edgeBelow = (value: number): number =>
    spacing > 0 ? snap(value, grid) - spacing / 2 : value;
  const edgeAbove = (value: number): number => edgeBelow(value + spacing);
  const steps = Math.round((last - first) / spacing);
  // Where there is room, each value has a segment, so that an age limit never falls inside one.
  const cuts =
    steps <= CURVE_SEGMENTS
      ? Array.from({ length: steps + 1 }, (_, step) => edgeBelow(first + spacing * step))
      : Array.from({ length: CURVE_SEGMENTS }, (_, i) => {
          const score = curve.scores[0] * (1 - (2 * i) / CURVE_SEGMENTS);
          return edgeBelow(inRange(interpolate(curve.scores, curve.values, score)));
        });
  const around = spikes.flatMap((value) => [edgeBelow(value), edgeAbove(value)]);
  const distinct = new Set([...cuts, edgeAbove(last), ...around]);
  // Without a grid, a spike is a segment of no width.
  return Float64Array.from([...distinct, ...(spacing > 0 ? [] : spikes)]).sort();
}

function countedMargin(
  kind: DiscreteMargin['kind'],
  counts: readonly Spike[],
  setting: Setting,
): DiscreteMargin {
  return {
    kind,
    values: Float64Array.from(counts, ({ value }) => value),
    shares: sharesOf(
      Float64Array.from(counts, ({ rows }) => Math.max(1, noisyCount(rows, setting))),
    ),
  };
}

/** Spreads equal values evenly over their cell of the grid, in place, as they were before rounding. */
function spreadTies(sorted: Float64Array, spacing: number): void {
  forEachTie(sorted, (start, end) => {
    for (let i = start; i < end; i++)
      sorted[i] += spacing * ((i - start + 0.5) / (end - start) - 0.5);
  });
}

/** Where each row is a unit, any numbers will do for the rows, and values on a short grid need only be counted. */
function sortedOf({ values, grid, min, max }: Measure, { units }: Setting): Sorted {
  const spacing = spacingOf(grid);
  const steps = Math.round((max - min) / spacing);
  if (units || !(steps < values.length)) return sortValues(values);
  const counts = countSteps(values, min, spacing, new Int32Array(steps + 1));
  const sorted = new Float64Array(sumOf(counts));
  for (let step = 0, start = 0; step <= steps; start += counts[step++])
    sorted.fill(snap(min + step * spacing, grid), start, start + counts[step]);
  return { sorted, order: allRows(sorted.length) };
}

function countSteps(
  values: Float64Array,
  min: number,
  spacing: number,
  counts: Int32Array,
): Int32Array {
  for (let row = 0, end = values.length; row < end; row++)
    if (!Number.isNaN(values[row])) counts[((values[row] - min) / spacing + 0.5) | 0]++;
  return counts;
}
