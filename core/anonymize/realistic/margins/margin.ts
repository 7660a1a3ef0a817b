import type { RandomStream } from '../../../base/random.ts';
import { clamp } from '../../../stats/clamp.ts';
import { sumOf } from '../../../stats/moments.ts';
import { countBelow } from '../../../stats/sorted.ts';
import { extentOf } from '../../../table/extent.ts';
import { snap, type Grid } from '../../../table/grid.ts';
import { heaped, type Heaping } from './heaping.ts';
import { inRhythm, type Rhythm } from './rhythm.ts';

/** A column's distribution as a row of segments, each with its share of the rows. */
export type Margin = DiscreteMargin | SmoothMargin;

export interface DiscreteMargin {
  readonly kind: 'ordinal' | 'nominal';
  /** One a segment; rising where ordinal. */
  readonly values: Float64Array;
  readonly shares: Float64Array;
}

export interface SmoothMargin {
  readonly kind: 'smooth';
  /** Segment i is spread evenly from edge i to the next. On a grid, edges lie between its values. */
  readonly edges: Float64Array;
  readonly shares: Float64Array;
  /** The segments that are spikes, the largest first. */
  readonly spikes: readonly number[];
  readonly grid: Grid;
  readonly heaping: Heaping;
  readonly rhythm?: Rhythm;
  readonly min: number;
  readonly max: number;
}

export function sharesOf(counts: Float64Array): Float64Array {
  const total = sumOf(counts);
  return counts.map((count) => count / total);
}

export function rangeOf(margin: Margin): { min: number; max: number } {
  const { min, max } = margin.kind === 'smooth' ? margin : extentOf(margin.values);
  return { min, max };
}

/** Finds a value's segment. One that the margin withholds counts as the nearest. */
export function segmentFinder(margin: Margin): (value: number) => number {
  if (margin.kind === 'smooth') {
    const { edges, shares } = margin;
    return (value) => {
      const above = countBelow(edges, value);
      const isSpike = edges[above] === value && edges[above + 1] === value;
      return clamp(isSpike ? above : above - 1, 0, shares.length - 1);
    };
  }
  const { values } = margin;
  if (margin.kind === 'nominal') {
    const segments = new Int32Array(extentOf(values).max + 1);
    values.forEach((level, segment) => (segments[level] = segment));
    return (level) => segments[level] ?? 0;
  }
  const between = values.subarray(1).map((value, i) => value / 2 + values[i] / 2);
  return (value) => countBelow(between, value);
}

/** The value that lies `fraction` of the way through a segment. */
export function valueIn(
  margin: Margin,
  segment: number,
  fraction: number,
  random: RandomStream,
): number {
  if (margin.kind !== 'smooth') return margin.values[segment];
  const { edges, grid, heaping, rhythm, spikes, min, max } = margin;
  const even = edges[segment] + fraction * (edges[segment + 1] - edges[segment]);
  if (edges[segment] === edges[segment + 1]) return even;
  const isFree = (heaping.length > 0 || rhythm) && !spikes.includes(segment);
  const value = isFree && rhythm ? inRhythm(even, rhythm) : even;
  const round = isFree && heaping.length > 0 ? heaped(value, heaping, random) : value;
  return clamp(snap(round >= min && round <= max ? round : value, grid), min, max);
}
