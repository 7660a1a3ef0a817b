import { remembered } from '../../base/remembered.ts';
import { numberFacts } from './facts.ts';
import { quantile } from '../../stats/sorted.ts';
import { dateStepOf, decimalsOf, roundHalfUp } from '../../table/precision.ts';
import type { NumericColumn } from '../../table/table.ts';

/** Far above the rounding error of a decomposition, and far below any change that protects. */
const FINEST = 1e-7;

/**
 * The step to which a column's values are given. Two values count as equal when they round to the
 * same step, since anyone can round a release as its source was. Unlike `gridOf`, it ignores a
 * step that the values share, such as 25 g: the review must not take real values for mere rounding.
 */
export const grainOf = remembered((column: NumericColumn): number => {
  const { sorted } = numberFacts(column);
  if (sorted.length === 0) return 1;
  const decimals = decimalsOf(sorted);
  const written =
    column.type === 'date' ? dateStepOf(sorted) : decimals === null ? 0 : 10 ** -decimals;
  const spread = quantile(sorted, 0.9) - quantile(sorted, 0.1) || quantile(sorted, 1) - sorted[0];
  const finest = Math.max(spread * FINEST, Math.abs(quantile(sorted, 0.5)) * 1e-13);
  return Math.max(written, finest) || 1;
});

/** Turns the values into whole numbers of grains, in place. */
export function inGrains(values: Float64Array, grain: number): Float64Array {
  for (let i = 0, end = values.length; i < end; i++) values[i] = roundHalfUp(values[i] / grain);
  return values;
}
