import { MIN_SHARED } from '../../../recipe/recipe.ts';
import { clamp } from '../../../stats/clamp.ts';
import { ranked } from '../../../stats/lists.ts';
import { normalShare } from '../../../stats/normal.ts';
import { extentOf } from '../../../table/extent.ts';
import { snap, spacingOf } from '../../../table/grid.ts';
import { countFilled, filledRows, forEachTie } from '../../../table/rows.ts';
import { sortValues } from '../../../table/sort.ts';
import { takeCodes } from '../../../table/take.ts';
import { countUnits } from '../../../table/units.ts';
import { capExtremes } from '../../cap.ts';
import { isMeasure, type Category, type Field, type Measure } from '../../field.ts';
import { isShown, noisyCount } from '../../noise.ts';
import type { Setting } from '../../parameters.ts';
import { fitHeaping, unheap } from './heaping.ts';
import { segmentFinder, sharesOf, type DiscreteMargin, type Margin } from './margin.ts';
import { fitQuantileCurve, interpolate, knotAt } from './quantile-curve.ts';
import { fitRhythm, removeRhythm } from './rhythm.ts';
import { separateSpikes, type Spike } from './spikes.ts';

/** The curve is cut into this many segments, of equal width in normal scores. */
const CURVE_SEGMENTS = 160;

/** Whether a cell is filled (1) or blank (0). */
export function fitPresence(field: Field, setting: Setting): DiscreteMargin {
  const { values } = field;
  const filled = countFilled(values);
  const holders = setting.units
    ? countUnits(filledRows(values), setting.units, MIN_SHARED)
    : filled;
  const isEmpty = isMeasure(field) ? field.isWithheld || holders < MIN_SHARED : filled === 0;
  if (isEmpty) return countedMargin('ordinal', [{ value: 0, rows: 1 }], setting);
  const blanks = field.values.length - filled;
  // A lone blank would point to its owner; but withheld labels must not pass for other labels.
  const hasBlanks =
    noisyCount(blanks, setting) > MIN_SHARED / 2 || (!isMeasure(field) && field.hasWithheld);
  const counts = hasBlanks ? [{ value: 0, rows: Math.max(1, blanks) }] : [];
  return countedMargin('ordinal', [...counts, { value: 1, rows: filled }], setting);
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
  const { sorted, order } = sortValues(field.values);
  const owners = setting.units && takeCodes(setting.units, order);
  if (owners) clipToPeople(sorted, owners, setting);
  if (owners || field.gridIsChosen || sorted[0] < min || sorted[sorted.length - 1] > max)
    sorted.set(sorted.map(allowed));
  const { spikes, rest } = separateSpikes(sorted, owners, field, setting);
  if (spikes.length > 0 && !isShown(rest.length, setting))
    return countedMargin('ordinal', spikes, setting);
  const heaping = fitHeaping(rest, field, setting.parameters.heapingEvidence);
  const curveRows = noisyCount(rest.length, setting) || 1;
  capExtremes(rest, setting.parameters.extremeReach);
  unheap(rest, heaping, grid, setting.random);
  const [lowest, highest] = [rest[0], rest[rest.length - 1]];
  const rhythm = fitRhythm(rest, field, setting);
  spreadTies(rest, spacingOf(grid));
  if (rhythm) removeRhythm(rest, rhythm);
  const curve = fitQuantileCurve(rest, setting);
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
    Float64Array.from([...ends, ...spikes.map(({ value }) => value)]),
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
  const segments = ranked(spikes, ({ rows }) => rows).map(({ value, rows }) => {
    const segment = segmentFinder(margin)(value);
    counts[segment] += noisyCount(rows, setting);
    return segment;
  });
  return { ...margin, shares: sharesOf(counts), spikes: segments };
}

/** The ends of a measure that has no margin of its own: each a knot through its extreme values. */
export function innerRange(
  { values, grid, min, max }: Measure,
  setting: Setting,
): { min: number; max: number } {
  const { sorted, order } = sortValues(values);
  if (sorted.length === 0) return { min, max };
  if (setting.units) clipToPeople(sorted, takeCodes(setting.units, order), setting);
  capExtremes(sorted, setting.parameters.extremeReach);
  const [low, high] = [0, sorted.length - 1].map((rank) =>
    clamp(snap(knotAt(sorted, rank, setting), grid), min, max),
  );
  return { min: Math.min(low, high), max: Math.max(low, high) };
}

/** The five most extreme values can all be one person's. So each end is a knot through five people's, in place. */
function clipToPeople(sorted: Float64Array, owners: Int32Array, setting: Setting): void {
  const [low, high] = [1, -1].map((step) => {
    const extremes = new Map<number, number>();
    for (
      let i = step > 0 ? 0 : sorted.length - 1;
      i in sorted && extremes.size < 4 * MIN_SHARED;
      i += step
    ) {
      if (!extremes.has(owners[i])) extremes.set(owners[i], sorted[i]);
    }
    const own = Float64Array.from(extremes.values()).sort();
    capExtremes(own, 2 * setting.parameters.extremeReach);
    return knotAt(own, step > 0 ? 0 : own.length - 1, setting);
  });
  sorted.forEach((value, i) => (sorted[i] = clamp(value, low, high)));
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
