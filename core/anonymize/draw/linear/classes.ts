import { MIN_SHARED } from '../../../recipe/recipe.ts';
import { allRows } from '../../../table/take.ts';
import type { Field } from '../../field.ts';

/** Each class costs one indicator column, and the decomposition costs their square. */
const MOST_CLASSES = 56;
const INDICATOR_BUDGET = 600;

/**
 * What is decided by label in a field: a category's level or blank, or whether a measure is
 * blank. Common labels are a class each; all the others share the last class.
 */
export interface Labelling {
  readonly labelOf: Int32Array;
  /** Each label's value in the field. A measure's are NaN for blank and 0 for filled. */
  readonly labelValues: Float64Array;
  readonly labelCounts: Int32Array;
  readonly classOf: Uint8Array;
  readonly classOfLabel: Uint8Array;
  readonly classCount: number;
}

/** Labels are numbered from the commonest down, and only those that occur. */
export function labellingOf(field: Field): Labelling {
  const { values } = field;
  const isCategory = field.kind === 'category';
  const blank = isCategory ? field.meanings.length : 1;
  const labelOf = new Int32Array(values.length);
  const counts = new Int32Array(blank + 1);
  for (let row = 0; row < values.length; row++) {
    labelOf[row] = Number.isNaN(values[row]) ? blank : isCategory ? values[row] : 0;
    counts[labelOf[row]]++;
  }
  const levels = allRows(blank + 1)
    .filter((level) => counts[level] > 0)
    .sort((a, b) => counts[b] - counts[a] || a - b);
  const labelOfLevel = new Int32Array(blank + 1);
  levels.forEach((level, label) => (labelOfLevel[level] = label));
  const classCount = Math.min(levels.length, MOST_CLASSES);
  const classOfLabel = Uint8Array.from(levels, (_, label) => Math.min(label, classCount - 1));
  const classOf = new Uint8Array(values.length);
  for (let row = 0; row < values.length; row++) {
    labelOf[row] = labelOfLevel[labelOf[row]];
    classOf[row] = classOfLabel[labelOf[row]];
  }
  return {
    labelOf,
    labelValues: Float64Array.from(levels, (level) => (level === blank ? NaN : level)),
    labelCounts: levels.map((level) => counts[level]),
    classOf,
    classOfLabel,
    classCount,
  };
}

export interface Indicator {
  readonly count: number;
  /** Null past the budget, and where it would set apart so few rows as to describe them. */
  readonly values: Float64Array | null;
}

/** One indicator a class, over `rows`. So many `labellings` share the budget, commonest first. */
export function indicatorsOf(
  { classOf, classCount }: Labelling,
  rows: Int32Array,
  labellings: number,
): Indicator[] {
  const most = Math.ceil(INDICATOR_BUDGET / labellings);
  const counts = new Int32Array(classCount);
  for (let i = 0; i < rows.length; i++) counts[classOf[rows[i]]]++;
  const indicators = Array.from(counts, (count, id) => {
    const isUsed = id < most && Math.min(count, rows.length - count) >= MIN_SHARED;
    return { count, values: isUsed ? new Float64Array(rows.length) : null };
  });
  for (let i = 0; i < rows.length; i++) {
    const { values } = indicators[classOf[rows[i]]];
    if (values) values[i] = 1;
  }
  return indicators;
}
