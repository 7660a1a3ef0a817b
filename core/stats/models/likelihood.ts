import { addMultiples, dot } from '../moments.ts';

/** A model's log likelihood at some coefficients, with its derivatives. */
export interface Evaluation {
  readonly logLikelihood: number;
  /** For each coefficient, each row's part in the gradient. */
  readonly scores: readonly Float64Array[];
  readonly information: number[][];
  /** Each row's weight in the information, where that is a sum over rows. */
  readonly workingWeights?: Float64Array;
}

export type Likelihood = (coefficients: readonly number[]) => Evaluation;

/** The columns times their factors, summed. */
export function linearCombination(
  columns: readonly Float64Array[],
  factors: readonly number[],
): Float64Array {
  return addMultiples(new Float64Array(columns[0].length), columns, factors);
}

/** X'WX, exactly symmetric. */
export function crossProducts(columns: readonly Float64Array[], weights: Float64Array): number[][] {
  const lower = columns.map((column, i) => {
    const weighted = column.slice();
    for (let row = 0; row < weighted.length; row++) weighted[row] *= weights[row];
    return columns.slice(0, i + 1).map((other) => dot(weighted, other));
  });
  return columns.map((_, i) => columns.map((_, j) => (j <= i ? lower[i][j] : lower[j][i])));
}
