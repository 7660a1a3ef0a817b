import { remembered } from '../../base/remembered.ts';
import { sortedKnown } from '../../stats/sorted.ts';
import { BLANK_CODE, type Column, type NumericColumn, type TextColumn } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import { extentOf, type Extent } from '../../table/extent.ts';
import { areWhole, countsUp, isAxis } from './scans.ts';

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

export interface NumberFacts extends Facts, Extent {
  readonly isWhole: boolean;
  readonly countsUp: boolean;
  readonly isAxis: boolean;
  /** The cells seen, in rising order. */
  readonly sorted: Float64Array;
  /** How many of them hold each distinct value, in the same order. */
  readonly runs: readonly number[];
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

export const numberFacts = remembered(({ values }: NumericColumn): NumberFacts => {
  const extent = extentOf(values);
  const sorted = sortedKnown(sampleFilled(values, extent.filled));
  const runs = runsOf(sorted);
  return {
    ...extent,
    isWhole: areWhole(values),
    countsUp: countsUp(values),
    isAxis: isAxis(values),
    sorted,
    runs,
    seen: sorted.length,
    distinct: runs.length,
    commonest: runs.reduce((most, run) => Math.max(most, run), 0),
  };
});

export const textFacts = remembered(({ codes, labels }: TextColumn): TextFacts => {
  const counts = new Int32Array(labels.length);
  const held = new Int32Array(labels.length);
  let filled = 0;
  let distinct = 0;
  let commonest = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code === BLANK_CODE) continue;
    filled++;
    if (counts[code]++ === 0) held[distinct++] = code;
    commonest = Math.max(commonest, counts[code]);
  }
  const sample = Array.from(spreadOver(distinct, MOST_LABELS_SEEN), (position) =>
    labels[held[position]].slice(0, LONGEST_LABEL_SEEN).trim(),
  );
  return { filled, seen: filled, distinct, commonest, counts, labels: sample };
});

export function shareOf(labels: readonly string[], matches: (label: string) => boolean): number {
  return labels.filter(matches).length / labels.length;
}

function runsOf(sorted: Float64Array): number[] {
  const runs: number[] = [];
  for (let i = 0; i < sorted.length; i++) {
    if (i > 0 && sorted[i] === sorted[i - 1]) runs[runs.length - 1]++;
    else runs.push(1);
  }
  return runs;
}

/** It may hold blanks too. */
function sampleFilled(values: Float64Array, filled: number): Float64Array {
  if (filled <= MOST_VALUES_SEEN) return values;
  const wanted = spreadOver(filled, MOST_VALUES_SEEN);
  if (filled === values.length) return takeValues(values, wanted);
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
