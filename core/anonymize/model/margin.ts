import type { RandomStream } from '../../base/random.ts';
import { clamp } from '../../stats/clamp.ts';
import { belowCounter } from '../../stats/sorted.ts';
import { extentOf } from '../../table/extent.ts';
import { snap, type Grid } from '../../table/grid.ts';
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

/** Finds a value's segment. One that the margin withholds counts as the nearest. */
export function segmentFinder(margin: Margin): (value: number) => number {
  if (margin.kind === 'smooth') {
    const { edges, shares } = margin;
    const edgesBelow = belowCounter(edges);
    return (value) => {
      const above = edgesBelow(value);
      const isSpike = above < shares.length && edges[above] === value && edges[above + 1] === value;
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
  return belowCounter(between);
}

/** Finds the value that lies `fraction` of the way through a segment. */
export function valueFinder(
  margin: Margin,
  random: RandomStream,
): (segment: number, fraction: number) => number {
  if (margin.kind !== 'smooth') {
    const { values } = margin;
    return (segment) => values[segment];
  }
  const { edges, heaping, rhythm, spikes, min, max } = margin;
  // Grids come in several shapes, and the compiler is quick with one.
  const { step, scale, digits, months = 0 } = margin.grid;
  const grid = { step, scale, digits, months };
  const isFree = new Uint8Array(edges.length).fill(+(heaping.length > 0 || Boolean(rhythm)));
  for (const spike of spikes) isFree[spike] = 0;
  return (segment, fraction) => {
    let value = edges[segment] + fraction * (edges[segment + 1] - edges[segment]);
    if (edges[segment] === edges[segment + 1]) return value;
    if (isFree[segment]) {
      if (rhythm) value = inRhythm(value, rhythm);
      const round = heaping.length > 0 ? heaped(value, heaping, random) : value;
      if (round >= min && round <= max) value = round;
    }
    return clamp(snap(value, grid), min, max);
  };
}
