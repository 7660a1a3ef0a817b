import { MIN_SHARED } from '../../recipe/recipe.ts';
import { clamp } from '../../stats/clamp.ts';
import { ranked } from '../../stats/lists.ts';
import { sharesOf, sumOf } from '../../stats/moments.ts';
import { normalShare } from '../../stats/normal.ts';
import { countBelow, countUpTo, interpolate } from '../../stats/sorted.ts';
import { extentOf } from '../../table/extent.ts';
import { snap, spacingOf } from '../../table/grid.ts';
import { countFilled, forEachTie } from '../../table/rows.ts';
import { sortValues, type Sorted } from '../../table/sort.ts';
import { allRows } from '../../table/take.ts';
import type { Category, Field, Measure } from '../field.ts';
import { fitHeaping, unheap } from '../model/heaping.ts';
import { segmentFinder, type DiscreteMargin, type Margin } from '../model/margin.ts';
import { fitRhythm, removeRhythm } from '../model/rhythm.ts';
import { noisyCount, type Setting } from '../noise.ts';
import { fitQuantileCurve } from './quantile-curve.ts';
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

export function fitAmounts(field: Measure, setting: Setting): Margin {
  const { grid, min, max } = field;
  const allowed = (value: number): number => clamp(snap(value, grid), min, max);
  const { spikes, rest } = separateSpikes(sortedOf(field, setting), field, setting);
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
  const inRange = (value: number): number => allowed(clamp(value, lowest, highest));
  const ends = [curve.values[0], curve.values[curve.values.length - 1]].map(inRange);
  if (ends[0] === ends[1]) {
    const others = spikes.some(({ value }) => value === ends[0])
      ? []
      : [{ value: ends[0], rows: rest.length }];
    return countedMargin(
      'ordinal',
      ranked([...spikes, ...others], ({ value }) => -value),
      setting,
    );
  }

  const half = spacingOf(grid) / 2;
  const edgeBelow = (value: number): number => (half > 0 ? snap(value, grid) - half : value);
  const edgeAbove = (value: number): number => edgeBelow(value + 2 * half);
  const steps = Math.round((ends[1] - ends[0]) / (2 * half));
  // Where there is room, each value has a segment, so that an age limit never falls inside one.
  const cuts =
    steps <= CURVE_SEGMENTS
      ? Array.from({ length: steps + 1 }, (_, step) => edgeBelow(ends[0] + 2 * half * step))
      : Array.from({ length: CURVE_SEGMENTS }, (_, i) => {
          const score = curve.scores[0] * (1 - (2 * i) / CURVE_SEGMENTS);
          return edgeBelow(inRange(interpolate(curve.scores, curve.values, score)));
        });
  const around = spikes.flatMap(({ value }) => [edgeBelow(value), edgeAbove(value)]);
  const distinct = new Set([...cuts, edgeAbove(ends[1]), ...around]);
  // Without a grid, a spike is a segment of no width.
  const edges = Float64Array.from([
    ...distinct,
    ...(half > 0 ? [] : spikes.map(({ value }) => value)),
  ]).sort();
  const below = edges.map((edge) => {
    if (edge <= ends[0] || edge >= ends[1]) return +(edge > ends[0]);
    return normalShare(interpolate(curve.values, curve.scores, edge));
  });
  const counts = below.subarray(1).map((share, i) => curveRows * (share - below[i]));
  const { min: low, max: high } = extentOf(
    Float64Array.from([lowest, highest, ...spikes.map(({ value }) => value)]),
  );
  const margin = {
    kind: 'smooth',
    edges,
    shares: counts,
    spikes: [],
    grid,
    heaping,
    rhythm,
    min: low,
    max: high,
  } as const;
  const segmentOf = segmentFinder(margin);
  const segments = ranked(spikes, ({ rows }) => rows).map(({ value, rows }) => {
    const segment = segmentOf(value);
    counts[segment] += noisyCount(rows, setting);
    return segment;
  });
  return { ...margin, shares: sharesOf(counts), spikes: segments };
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
  const counts = new Int32Array(steps + 1);
  for (let row = 0; row < values.length; row++)
    if (!Number.isNaN(values[row])) counts[Math.round((values[row] - min) / spacing)]++;
  const sorted = new Float64Array(sumOf(counts));
  for (let step = 0, start = 0; step <= steps; start += counts[step++])
    sorted.fill(snap(min + step * spacing, grid), start, start + counts[step]);
  return { sorted, order: allRows(sorted.length) };
}
