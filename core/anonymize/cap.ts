import { MIN_SHARED } from '../recipe/recipe.ts';

/** A capped value lies this many times as far from the centre as the next one in. */
const CAPPED_REACH = 1.5;

/**
 * Pulls in, in place, the few values at either end that lie more than `tolerance` times as far
 * from the centre as the next one, and returns how many. Such a value would show through any mean
 * or covariance that it is part of.
 */
export function capExtremes(sorted: Float64Array, tolerance: number): number {
  const last = sorted.length - 1;
  const centre = sorted[last >> 1];
  const depth = Math.min(MIN_SHARED - 1, Math.max(1, last >> 2));
  let capped = 0;
  for (let step = depth - 1; step >= 0; step--) {
    // Both ends count, or a column with a floor at its median would lose its other side.
    const inner = Math.max(sorted[last - step - 1] - centre, centre - sorted[step + 1]);
    for (const [at, side] of [
      [step, -1],
      [last - step, 1],
    ]) {
      if (!(side * (sorted[at] - centre) > tolerance * inner)) continue;
      sorted[at] = centre + side * CAPPED_REACH * inner;
      capped++;
    }
  }
  return capped;
}
