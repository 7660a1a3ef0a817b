import { clamp } from '../../stats/clamp.ts';
import type { ArrayKind, NumberArray } from '../../threads/shared-memory.ts';
import type { Feature } from '../../trees/split.ts';
import { segmentFinder, type Margin } from './margin.ts';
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
  /** -1 where it does not apply. */
  readonly segments: Int32Array;
  /** 0 where it does not apply. */
  readonly scores: Float64Array;
}

export const isRandom = ({ margin }: Variable): boolean => margin.shares.length > 1;

type Allocate = <T extends NumberArray>(kind: ArrayKind<T>, length: number) => T;

const ownArray: Allocate = (kind, length) =>
  new kind(new ArrayBuffer(length * kind.BYTES_PER_ELEMENT));

export function encode(
  { part, margin, scale }: Variable,
  values: Float64Array,
  allocate = ownArray,
): Encoded {
  const { middles, slopes, binOf, binCount } = scale;
  const edges = margin.kind === 'smooth' ? margin.edges : null;
  const segmentOf = segmentFinder(margin);
  const segments = allocate<Int32Array>(Int32Array, values.length).fill(-1);
  const scores = allocate<Float64Array>(Float64Array, values.length);
  const bins = allocate<Uint8Array>(Uint8Array, values.length);
  for (let row = 0; row < values.length; row++) {
    const value = part === 'presence' ? +!Number.isNaN(values[row]) : values[row];
    if (Number.isNaN(value)) continue;
    const i = (segments[row] = segmentOf(value));
    const within = edges ? clamp(value, edges[i], edges[i + 1]) - (edges[i] + edges[i + 1]) / 2 : 0;
    scores[row] = middles[i] + slopes[i] * within;
    bins[row] = binOf[i];
  }
  return { segments, scores, bins, binCount, ordered: margin.kind !== 'nominal' };
}

export function asComponent(scores: Float64Array): Encoded {
  const bins = new Uint8Array(scores.length);
  return { scores, segments: new Int32Array(0), bins, binCount: 1, ordered: true };
}
