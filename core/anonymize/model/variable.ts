import { clamp } from '../../stats/clamp.ts';
import type { Feature } from '../../trees/split.ts';
import { segmentIndexOf, segmentOf, type Margin, type SegmentIndex } from './margin.ts';
import type { Scale } from './scale.ts';

/** One thing to draw for each row: whether a field is filled, or its value where it is. */
export interface Variable {
  readonly field: number;
  readonly part: 'presence' | 'value';
  readonly margin: Margin;
  readonly scale: Scale;
  /** Its released values are known beforehand, and the others are drawn to suit them. */
  readonly isGiven: boolean;
}

/** A variable in the rows of one table. As a feature, bin 0 holds the rows where it does not apply. */
export interface Encoded extends Feature {
  /** 0 where it does not apply. */
  readonly scores: Float64Array;
}

export const isRandom = ({ margin }: Variable): boolean => margin.shares.length > 1;

/** Zeros, one for each row. */
export type Room = Pick<Encoded, 'scores' | 'bins'>;

export function encode(
  { part, margin, scale }: Variable,
  values: Float64Array,
  room: Room = { scores: new Float64Array(values.length), bins: new Uint8Array(values.length) },
): Encoded {
  const edges = margin.kind === 'smooth' ? margin.edges : null;
  fillEncoded(room, values, part === 'presence', segmentIndexOf(margin), scale, edges);
  const { scores, bins } = room;
  return { scores, bins, binCount: scale.binCount, ordered: margin.kind !== 'nominal' };
}

function fillEncoded(
  { scores, bins }: Room,
  values: Float64Array,
  isPresence: boolean,
  index: SegmentIndex,
  { middles, slopes, binOf }: Scale,
  edges: Float64Array | null,
): void {
  for (let row = 0, end = values.length; row < end; row++) {
    const value = isPresence ? +!Number.isNaN(values[row]) : values[row];
    if (Number.isNaN(value)) continue;
    const i = segmentOf(index, value);
    const within = edges ? clamp(value, edges[i], edges[i + 1]) - (edges[i] + edges[i + 1]) / 2 : 0;
    scores[row] = middles[i] + slopes[i] * within;
    bins[row] = binOf[i];
  }
}

/** Each row's segment of the margin; -1 where the variable does not apply. */
export function segmentsOf({ part, margin }: Variable, values: Float64Array): Int32Array {
  const [index, isPresence] = [segmentIndexOf(margin), part === 'presence'];
  const segments = new Int32Array(values.length);
  for (let row = 0, end = values.length; row < end; row++) {
    const value = isPresence ? +!Number.isNaN(values[row]) : values[row];
    segments[row] = Number.isNaN(value) ? -1 : segmentOf(index, value);
  }
  return segments;
}

export function asComponent(scores: Float64Array): Encoded {
  const bins = new Uint8Array(scores.length);
  return { scores, bins, binCount: 1, ordered: true };
}
