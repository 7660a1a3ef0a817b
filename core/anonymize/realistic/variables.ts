import { normalQuantile } from '../../base/normal.ts';
import { sortedOrder } from '../../table/sort.ts';
import { takeValues } from '../../table/take.ts';
import { isMeasure, type Field } from '../field.ts';
import { labellingOf, type Labelling } from '../labels/classes.ts';
import { forEachTie } from '../values.ts';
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
      const labels = labelVariable(field, position);
      const { labelValues, labelCounts } = labels.labelling;
      const variables: Variable[] = labelCounts.length > 1 ? [labels] : [];
      const blanks = labelCounts[labelValues.findIndex(Number.isNaN)] ?? 0;
      if (isMeasure(field) && blanks < field.values.length)
        variables.push(rankVariable(field.values, position));
      return { variables, blanks, levels: isMeasure(field) ? 0 : labelCounts.length };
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
  const order = sortedOrder(values);
  const sorted = takeValues(values, order);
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
  const ties: number[] = [];
  forEachTie(sorted, (start) => void (ties.length <= 2 * MOST_BINS && ties.push(start)));
  if (ties.length <= 2 * MOST_BINS) return ties;
  const size = sorted.length / MOST_BINS;
  const starts = [0];
  forEachTie(sorted, (start, end) => {
    const open = start - starts[starts.length - 1];
    if (open >= size || (open > 0 && end - start >= size)) starts.push(start);
  });
  return starts;
}
