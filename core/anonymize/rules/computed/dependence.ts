import { centre, dot, subtractFrom } from '../../../stats/moments.ts';

/** A column closer than this, relative to its length, to the span of the others lies in it. */
const IN_SPAN = 1e-9;

export interface Dependence {
  /** One a column; these multiples of the columns add up to `constant` in every row. */
  readonly weights: Float64Array;
  readonly constant: number;
}

/**
 * Each linear dependence of a column on those before it, by Gram-Schmidt. The columns are
 * overwritten.
 */
export function* dependences(columns: Float64Array[]): Generator<Dependence> {
  const means = Float64Array.from(columns, (column) => centre(column));
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  const basis: { direction: Float64Array; weights: Float64Array; squares: number }[] = [];
  for (const [j, residual] of columns.entries()) {
    if (lengths[j] === 0) continue;
    const weights = new Float64Array(columns.length);
    weights[j] = 1;
    for (const earlier of basis) {
      const share = dot(earlier.direction, residual) / earlier.squares;
      subtractFrom(residual, earlier.direction, share);
      subtractFrom(weights, earlier.weights, share);
    }
    const left = Math.sqrt(dot(residual, residual));
    if (left > IN_SPAN * lengths[j]) {
      basis.push({ direction: residual, weights, squares: left * left });
      continue;
    }
    const felt = weights.map((w, k) => (Math.abs(w) * lengths[k] > IN_SPAN * lengths[j] ? w : 0));
    yield { weights: felt, constant: dot(felt, means) };
  }
}
