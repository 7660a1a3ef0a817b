import type { RandomStream } from '../../base/random.ts';
import { remembered } from '../../base/remembered.ts';
import { clamp } from '../../stats/clamp.ts';
import { guidedCountBelow, guideTableOf, type GuideTable } from '../../stats/sorted.ts';
import { snap, type Grid } from '../../table/grid.ts';
import { sortValues } from '../../table/sort.ts';
import { allRows } from '../../table/take.ts';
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

/** The cuts between a margin's segments, in the order of their values, and the segment below each. */
export interface SegmentIndex {
  readonly cuts: GuideTable;
  readonly segments: Int32Array;
}

export const segmentIndexOf = remembered((margin: Margin): SegmentIndex => {
  if (margin.kind === 'smooth') {
    const { edges, shares } = margin;
    // A spike of no width must take its own value, so the cut below it lies a hair lower.
    const cuts = edges
      .subarray(1, -1)
      .map((edge, i) =>
        edge === edges[i + 2] ? edge - (Math.abs(edge) || 1e-290) * Number.EPSILON : edge,
      );
    return { cuts: guideTableOf(cuts), segments: allRows(shares.length) };
  }
  const { sorted, order } = sortValues(margin.values);
  const cuts = sorted.subarray(1).map((value, i) => value / 2 + sorted[i] / 2);
  return { cuts: guideTableOf(cuts), segments: order };
});

/** A value that the margin withholds counts as the nearest. */
export function segmentOf({ cuts, segments }: SegmentIndex, value: number): number {
  return segments[guidedCountBelow(cuts, value)];
}

/** Writes the amount at each row's position: so far through that segment as its fraction says. */
export function putAmountsAt(
  positions: Float64Array,
  rows: Int32Array,
  margin: SmoothMargin,
  random: RandomStream,
  values: Float64Array,
): void {
  const { edges, heaping, rhythm, spikes, min, max } = margin;
  // Grids come in several shapes, and the compiler is quick with one.
  const { step, scale, digits, months = 0 } = margin.grid;
  const grid = { step, scale, digits, months };
  const isFree = new Uint8Array(edges.length).fill(+(heaping.length > 0 || Boolean(rhythm)));
  for (const spike of spikes) isFree[spike] = 0;
  for (let i = 0, end = rows.length; i < end; i++) {
    const position = positions[rows[i]];
    const segment = position | 0;
    const width = edges[segment + 1] - edges[segment];
    let value = edges[segment] + (position - segment) * width;
    if (isFree[segment]) {
      if (rhythm) value = inRhythm(value, rhythm);
      const round = heaping.length > 0 ? heaped(value, heaping, random) : value;
      if (round >= min && round <= max) value = round;
    }
    values[rows[i]] = width === 0 ? edges[segment] : clamp(snap(value, grid), min, max);
  }
}
