import { clamp } from '../../stats/clamp.ts';
import type { ArrayKind, NumberArray } from '../../threads/shared-memory.ts';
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
  /** -1 where it does not apply. */
  readonly segments: Int32Array;
  /** 0 where it does not apply. */
  readonly scores: Float64Array;
}

export const isRandom = ({ margin }: Variable): boolean => margin.shares.length > 1;

type Allocate = <T extends NumberArray>(kind: ArrayKind<T>, length: number) => T;

const ownArray: Allocate = (kind, length) =>
  new kind(new ArrayBuffer(length * kind.BYTES_PER_ELEMENT));

export function encode(variable: Variable, values: Float64Array, allocate = ownArray): Encoded {
  const { part, margin, scale } = variable;
  const encoded = {
    segments: allocate<Int32Array>(Int32Array, values.length),
    scores: allocate<Float64Array>(Float64Array, values.length),
    bins: allocate<Uint8Array>(Uint8Array, values.length),
    binCount: scale.binCount,
    ordered: margin.kind !== 'nominal',
  };
  const edges = margin.kind === 'smooth' ? margin.edges : null;
  fillEncoded(encoded, values, part === 'presence', segmentIndexOf(margin), scale, edges);
  return encoded;
}

function fillEncoded(
  { segments, scores, bins }: Encoded,
  values: Float64Array,
  isPresence: boolean,
  index: SegmentIndex,
  { middles, slopes, binOf }: Scale,
  edges: Float64Array | null,
): void {
  for (let row = 0, end = values.length; row < end; row++) {
    const value = isPresence ? +!Number.isNaN(values[row]) : values[row];
    if (Number.isNaN(value)) {
      segments[row] = -1;
      continue;
    }
    const i = segmentOf(index, value);
    const within = edges ? clamp(value, edges[i], edges[i + 1]) - (edges[i] + edges[i + 1]) / 2 : 0;
    segments[row] = i;
    scores[row] = middles[i] + slopes[i] * within;
    bins[row] = binOf[i];
  }
}

export function asComponent(scores: Float64Array): Encoded {
  const bins = new Uint8Array(scores.length);
  return { scores, segments: new Int32Array(0), bins, binCount: 1, ordered: true };
}
