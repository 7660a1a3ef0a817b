import { sortValues } from '../../table/sort.ts';
import { forEachTie } from '../values.ts';

/**
 * A variable's outcomes as standardised numbers, in the two ways that analysts correlate them.
 * Both are NaN for an outcome that is no number.
 */
export interface Scale {
  readonly values: Float64Array;
  readonly ranks: Float64Array;
}

/** `counts` says how many rows have each of `numbers`; one each where absent. */
export function scaleOf(numbers: Float64Array, counts?: Int32Array): Scale | null {
  const { sorted, order } = sortValues(numbers);
  if (!(sorted[0] < sorted[sorted.length - 1])) return null;
  const ranks = new Float64Array(numbers.length).fill(NaN);
  let below = 0;
  forEachTie(sorted, (start, end) => {
    const rows = counts ? counts[order[start]] : end - start;
    for (let i = start; i < end; i++) ranks[order[i]] = below + rows / 2;
    below += rows;
  });
  const standardised = (all: Float64Array): Float64Array => {
    const average = (term: (value: number) => number): number =>
      order.reduce((sum, at) => sum + term(all[at]) * (counts?.[at] ?? 1), 0) / below;
    const mean = average((value) => value);
    const spread = Math.sqrt(average((value) => (value - mean) ** 2));
    return all.map((value) => (value - mean) / spread);
  };
  return { values: standardised(numbers), ranks: standardised(ranks) };
}
