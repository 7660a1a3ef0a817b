import { BLANK_CODE, type Column, type NumericColumn, type TextColumn } from '../../table/table.ts';

const MOST_VALUES_SEEN = 10_000;
const MOST_LABELS_SEEN = 500;
const LONGEST_LABEL_SEEN = 300;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export interface Facts {
  /** Cells that are not blank. */
  readonly filled: number;
  /** Cells that `distinct` and `commonest` were counted in: a sample, in a long numeric column. */
  readonly seen: number;
  readonly distinct: number;
  /** Cells that hold the commonest value. */
  readonly commonest: number;
}

interface Extent {
  readonly filled: number;
  readonly min: number;
  readonly max: number;
  readonly isWhole: boolean;
  /** The smallest and largest change from one filled cell to the next. */
  readonly leastStep: number;
  readonly mostStep: number;
}

export interface NumberFacts extends Facts, Extent {
  /** The cells seen, in rising order. */
  readonly sorted: Float64Array;
  /** How many of them hold each value, in rising order of value. */
  readonly levels: ReadonlyMap<number, number>;
}

export interface TextFacts extends Facts {
  /** Rows for each of the column's labels. */
  readonly counts: Int32Array;
  /** A sample of the labels that some row holds. */
  readonly labels: readonly string[];
}

export function factsOf(column: Column): Facts {
  return column.type === 'text' ? textFacts(column) : numberFacts(column);
}

export const numberFacts = remembered((column: NumericColumn): NumberFacts => {
  const extent = extentOf(column.values);
  const sorted = sampleFilled(column.values, extent.filled).sort();
  const levels = new Map<number, number>();
  for (const value of sorted) levels.set(value, (levels.get(value) ?? 0) + 1);
  const commonest = Math.max(0, ...levels.values());
  return { ...extent, sorted, levels, seen: sorted.length, distinct: levels.size, commonest };
});

export const textFacts = remembered(({ codes, labels }: TextColumn): TextFacts => {
  const counts = new Int32Array(labels.length);
  for (let row = 0; row < codes.length; row++) if (codes[row] !== BLANK_CODE) counts[codes[row]]++;
  const held = labels.filter((_, code) => counts[code] > 0);
  const filled = counts.reduce((sum, count) => sum + count, 0);
  const sample = Array.from(spreadOver(held.length, MOST_LABELS_SEEN), (position) =>
    held[position].slice(0, LONGEST_LABEL_SEEN).trim(),
  );
  const commonest = counts.reduce((most, count) => Math.max(most, count), 0);
  return { filled, seen: filled, distinct: held.length, commonest, counts, labels: sample };
});

export function quantileOf(sorted: Float64Array, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))];
}

export function shareOf(labels: readonly string[], matches: (label: string) => boolean): number {
  return labels.filter(matches).length / labels.length;
}

/** Columns never change, and the proposal, the window and the review all ask about the same ones. */
function remembered<C extends Column, F>(measure: (column: C) => F): (column: C) => F {
  const known = new WeakMap<C, F>();
  return (column) => {
    const facts = known.get(column) ?? measure(column);
    known.set(column, facts);
    return facts;
  };
}

function extentOf(values: Float64Array): Extent {
  let [filled, min, max, leastStep, mostStep] = [0, Infinity, -Infinity, Infinity, -Infinity];
  let isWhole = true;
  let previous = NaN;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    filled++;
    if (value < min) min = value;
    if (value > max) max = value;
    if (value - previous < leastStep) leastStep = value - previous;
    if (value - previous > mostStep) mostStep = value - previous;
    if (isWhole && Math.floor(value) !== value) isWhole = false;
    previous = value;
  }
  return { filled, min, max, isWhole, leastStep, mostStep };
}

function sampleFilled(values: Float64Array, filled: number): Float64Array {
  const wanted = spreadOver(filled, MOST_VALUES_SEEN);
  const sample = new Float64Array(wanted.length);
  for (let row = 0, passed = 0, taken = 0; taken < wanted.length; row++) {
    if (!Number.isNaN(values[row]) && passed++ === wanted[taken]) sample[taken++] = values[row];
  }
  return sample;
}

/** Rising positions, one from each of `most` equal stretches, and in step with no period. */
function spreadOver(length: number, most: number): Int32Array {
  const stride = Math.max(1, length / most);
  return new Int32Array(Math.min(length, most)).map(
    (_, i) => Math.floor(i * stride) + Math.floor(((i * GOLDEN_RATIO) % 1) * Math.floor(stride)),
  );
}
