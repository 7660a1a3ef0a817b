import { normalQuantile } from '../../stats/normal.ts';
import { countBelow } from '../../stats/sorted.ts';
import { sortValues } from '../../table/sort.ts';
import { isMeasure, type Field } from '../field.ts';
import { labellingOf, type Labelling } from '../labels/classes.ts';
import { countFilled } from '../values.ts';
import type { Feature } from './trees/split.ts';

const MOST_BINS = 100;

/** Something to decide about each row: which of its outcomes the row gets. */
interface Choice {
  readonly field: number;
  /** Each source row's outcome; -1 where there is nothing to decide. */
  readonly outcomeOf: Int32Array;
  /** Each outcome's value in the field. */
  readonly outcomeValues: Float64Array;
  readonly outcomeBins: Uint8Array;
  readonly feature: Feature;
}

/** A category's label, or whether a measure is blank. */
export interface LabelVariable extends Choice {
  readonly kind: 'label';
  readonly labelling: Labelling;
}

/** A measure's value, as a place in its sorted values. Bin 0 holds the blanks. */
export interface RankVariable extends Choice {
  readonly kind: 'rank';
  /** The filled rows, from the smallest value up. */
  readonly order: Int32Array;
  /** The normal score of each bin's middle; 0 for blanks. */
  readonly binScores: Float64Array;
}

export type Variable = LabelVariable | RankVariable;

/**
 * What there is to decide about each row, in the order in which it is decided. Fuller columns come
 * first, as they tend to say which of the others apply to a person; measures come before labels,
 * and coarse labels before fine ones. Constant columns leave nothing to decide.
 */
export function variablesOf(fields: readonly Field[]): Variable[] {
  return fields
    .map((field, position) => {
      const blanks = field.values.length - countFilled(field.values);
      const labels = isMeasure(field) && blanks === 0 ? null : labelVariable(field, position);
      const levels = labels?.outcomeValues.length ?? 1;
      const variables: Variable[] = labels && levels > 1 ? [labels] : [];
      if (isMeasure(field) && blanks < field.values.length)
        variables.push(rankVariable(field.values, position));
      return { variables, blanks, levels: isMeasure(field) ? 0 : levels };
    })
    .sort((a, b) => a.blanks - b.blanks || a.levels - b.levels)
    .flatMap(({ variables }) => variables);
}

function labelVariable(field: Field, position: number): LabelVariable {
  const labelling = labellingOf(field);
  const feature = { bins: labelling.classOf, binCount: labelling.classCount, ordered: false };
  return {
    kind: 'label',
    field: position,
    outcomeOf: labelling.labelOf,
    outcomeValues: labelling.labelValues,
    outcomeBins: labelling.classOfLabel,
    feature,
    labelling,
  };
}

function rankVariable(values: Float64Array, field: number): RankVariable {
  const { sorted, order } = sortValues(values);
  const starts = binStarts(sorted);
  const binOfPlace = new Uint8Array(sorted.length);
  const binScores = new Float64Array(starts.length + 1);
  starts.forEach((start, index) => {
    const end = starts[index + 1] ?? sorted.length;
    binOfPlace.fill(index + 1, start, end);
    binScores[index + 1] = normalQuantile((start + end) / 2 / sorted.length);
  });
  const placeOf = new Int32Array(values.length).fill(-1);
  const bins = new Uint8Array(values.length);
  for (let place = 0; place < order.length; place++) {
    placeOf[order[place]] = place;
    bins[order[place]] = binOfPlace[place];
  }
  const feature = { bins, binCount: binScores.length, ordered: true };
  return {
    kind: 'rank',
    field,
    outcomeOf: placeOf,
    outcomeValues: sorted,
    outcomeBins: binOfPlace,
    feature,
    order,
    binScores,
  };
}

/** Equal values share a bin, and a common value has one to itself. */
function binStarts(sorted: Float64Array): number[] {
  const ties = [0];
  for (let place = 1; place < sorted.length && ties.length <= 2 * MOST_BINS; place++) {
    if (sorted[place] !== sorted[place - 1]) ties.push(place);
  }
  if (ties.length <= 2 * MOST_BINS) return ties;
  const starts: number[] = [];
  for (let start = 0; start < sorted.length;) {
    starts.push(start);
    let end = Math.min(sorted.length, start + Math.ceil(sorted.length / MOST_BINS));
    const tieStart = countBelow(sorted, sorted[end - 1]);
    while (end < sorted.length && sorted[end] === sorted[tieStart]) end++;
    if (tieStart > start && end - tieStart >= sorted.length / MOST_BINS) starts.push(tieStart);
    start = end;
  }
  return starts;
}
