import type { Tree } from '../../trees/tree.ts';
import type { Field } from '../field.ts';
import type { Rule } from '../rules/kinds.ts';
import { numbersOf } from '../rules/quantities.ts';
import type { Structure } from '../rules/structure.ts';
import type { Settings } from '../settings.ts';
import type { Panel } from '../units/dynamics.ts';
import type { Rhythm } from './rhythm.ts';
import type { StructuralZero } from './structural-zeros.ts';
import type { Weighted } from './terms.ts';
import type { Variable } from './variable.ts';

/** All that `draw` knows. It is plain data, fitted once. */
export type Model = RealisticModel | LinearModel;

/** Paper and moments mode transform the rows themselves, so their model holds them. */
export interface LinearModel {
  readonly kind: 'linear';
  readonly settings: Settings;
  readonly rules: readonly Rule[];
  readonly fields: readonly Field[];
}

export interface RealisticModel {
  readonly kind: 'realistic';
  readonly settings: Settings;
  /** For each unit's first row, and its number of rows where it has several. */
  readonly first: { readonly structure: Structure; readonly table: TableModel };
  /** Each combination of the group-by columns' levels, with its share of the units. */
  readonly groups: readonly { readonly levels: readonly number[]; readonly share: number }[];
  /** For the rows after a unit's first. Without a `table`, they repeat the first. */
  readonly later?: {
    readonly structure: Panel;
    readonly table?: TableModel;
    readonly rhythm?: Rhythm;
  };
  readonly weights?: WeightTargets;
}

/** The joint distribution of a table's fields, as one variable after another. */
export interface TableModel {
  readonly variables: readonly Variable[];
  /** Principal components, which take the positions past the last variable. */
  readonly components: readonly number[];
  /** By the position of each variable that is drawn. */
  readonly conditionals: ReadonlyMap<number, Conditional>;
  /** P and J rearrange the sample's own scores, so their model holds them. O's holds no row. */
  readonly sampleScores?: ReadonlyMap<number, Float64Array>;
}

/** How one variable follows from those before it. */
export interface Conditional {
  /** What the spectral step carries, with the nonlinear terms beside it. */
  readonly relation: Relation;
  /** See `withTails`. It is 1 but for the amounts in a unit's later rows. */
  readonly tailPower: number;
  /** The slopes of its score over all rows, and of its tail score, which calibration restores. */
  readonly slopes: readonly Weighted[];
  readonly tailSlopes: readonly Weighted[];
  /** The variables that the tree and the zeros know by their place in this list. */
  readonly features: readonly number[];
  readonly tree: Tree<Leaf>;
  readonly zeros: readonly StructuralZero[];
}

/** A variable's score, given those before it. */
export interface Relation {
  readonly terms: readonly Weighted[];
  /** The standard deviation of what the terms leave unexplained. */
  readonly noise: number;
}

/** Rows that are alike in what was drawn before, and what they get. */
export interface Leaf {
  readonly rowCount: number;
  /** The share of its rows in each of the margin's segments. */
  readonly shares: Float64Array;
  /** By how much the relation is stretched here, against the noise. */
  readonly gain: number;
  /**
   * Quantiles of its scores, at `REFERENCE_DEVIATES`. A unit's later rows come a few at a time,
   * and are ranked among these instead of among one another.
   */
  readonly reference?: Float64Array;
}

export const REFERENCE_DEVIATES = Float64Array.from({ length: 29 }, (_, i) => (i - 14) / 5);

/** What the survey weights are calibrated to. */
export interface WeightTargets {
  readonly field: number;
  readonly total: number;
  /** The weighted mean of a field's number, or the weighted share of one of its levels. */
  readonly means: readonly {
    readonly field: number;
    readonly level?: number;
    readonly mean: number;
  }[];
}

/** What a target is the mean of in each row; NaN where the cell is blank. */
export function targetValues(field: Field, level: number | undefined): Float64Array {
  if (level === undefined) return numbersOf(field);
  const { values } = field;
  const indicator = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++)
    indicator[row] = values[row] >= 0 ? +(values[row] === level) : NaN;
  return indicator;
}
