import { exp, log } from '../base/elementary.ts';
import { clamp } from './clamp.ts';
import { dot, sumOf } from './moments.ts';

export interface OneWay {
  readonly counts: Float64Array;
  readonly mean: number;
  readonly variance: number;
  /** The share of the variance that lies between the classes. */
  readonly between: number;
  /** Each class's departure from the overall mean, in standard errors. */
  readonly standardised: Float64Array;
  /** The same in the values' unit, shrunk as a random effect is: the more, the fewer its rows. */
  readonly shrunk: Float64Array;
  /** How far the classes differ beyond chance, as a normal deviate (Wilson and Hilferty). */
  readonly evidence: number;
}

type Classes = Int32Array | Uint8Array;

/** Measuring from a row of the data keeps large means, such as those of dates, from cancelling. */
function totalsOf(
  classes: Classes,
  classCount: number,
  values: Float64Array,
): { counts: Float64Array; sums: Float64Array; squares: number; origin: number } {
  const [counts, sums] = [new Float64Array(classCount), new Float64Array(classCount)];
  const { length } = values;
  let row = 0;
  while (row < length && classes[row] < 0) row++;
  const origin = row < length ? values[row] : 0;
  let squares = 0;
  for (; row < length; row++) {
    const own = classes[row];
    if (own < 0) continue;
    const value = values[row] - origin;
    counts[own]++;
    sums[own] += value;
    squares += value * value;
  }
  return { counts, sums, squares, origin };
}

/** One-way analysis of variance. Rows of a negative class are left out. */
export function oneWayEffects(classes: Classes, classCount: number, values: Float64Array): OneWay {
  const { counts, sums, squares, origin } = totalsOf(classes, classCount, values);
  const rowCount = sumOf(counts);
  const mean = sumOf(sums) / rowCount;
  const variance = Math.max(squares / rowCount - mean * mean, 1e-12 * mean * mean);
  const standardised = sums.map(
    (sum, c) => (sum - mean * counts[c]) / Math.sqrt(variance * counts[c]) || 0,
  );
  const freedom = counts.filter((count) => count > 0).length - 1;
  const chiSquare = dot(standardised, standardised);
  // The method of moments.
  const within = (rowCount - chiSquare) / (rowCount - freedom - 1);
  const among =
    ((chiSquare / freedom - within) * freedom) / (rowCount - dot(counts, counts) / rowCount);
  const between = clamp(among / (among + within) || 0, 0, 1 - 1e-9);
  const shrunk = sums.map(
    (sum, c) => ((sum - mean * counts[c]) * between) / (counts[c] * between + 1 - between),
  );
  const spread = 2 / (9 * freedom);
  const evidence =
    freedom > 0 ? (exp(log(chiSquare / freedom) / 3) - 1 + spread) / Math.sqrt(spread) : 0;
  return { counts, mean: origin + mean, variance, between, standardised, shrunk, evidence };
}
