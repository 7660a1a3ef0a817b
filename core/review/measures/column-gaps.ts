import { meanAndSpread } from '../../stats/moments.ts';
import { quantile } from '../../stats/sorted.ts';

/** How one column differs after anonymizing. */
export interface Gap {
  /** The Kolmogorov-Smirnov distance for numbers, the total variation distance for labels. */
  readonly distance: number;
  /** What a fresh sample would score on average, and at most in 99 cases of 100. */
  readonly expected: number;
  readonly ceiling: number;
}

/** Errors in the source's standard deviations. */
export interface Shifts {
  readonly mean: number;
  readonly spread: number;
  readonly quartiles: number;
}

const KS_MEAN = 0.87;
const KS_CEILING = 1.63;
/** A larger error in the spread would show the size of an outlier that the release hides. */
export const LARGEST_SPREAD_ERROR = 0.5;

/** Both are sorted and have no blanks. */
export function numberGap(before: Float64Array, after: Float64Array): Gap {
  let [i, j, distance] = [0, 0, 0];
  while (i < before.length && j < after.length) {
    const value = Math.min(before[i], after[j]);
    while (before[i] === value) i++;
    while (after[j] === value) j++;
    distance = Math.max(distance, Math.abs(i / before.length - j / after.length));
  }
  const noise = Math.sqrt(1 / before.length + 1 / after.length);
  return { distance, expected: Math.min(1, KS_MEAN * noise), ceiling: KS_CEILING * noise };
}

/** From the rows that hold each label. Neither side may be empty. */
export function labelGap(before: ArrayLike<number>, after: ArrayLike<number>): Gap {
  const [n, m] = [before, after].map((counts) =>
    Array.from(counts).reduce((sum, rows) => sum + rows, 0),
  );
  const noise = Math.sqrt(1 / n + 1 / m);
  let [distance, expected] = [0, 0];
  for (let code = 0; code < before.length; code++) {
    const share = (before[code] + after[code]) / (n + m);
    distance += Math.abs(before[code] / n - after[code] / m) / 2;
    expected += noise * Math.sqrt((share * (1 - share)) / (2 * Math.PI));
  }
  return { distance, expected: Math.min(1, expected), ceiling: expected + noise };
}

export function shiftsOf(before: Float64Array, after: Float64Array): Shifts | undefined {
  const [real, released] = [before, after].map(meanAndSpread);
  if (real.spread === 0) return undefined;
  const quartiles = [0.25, 0.5, 0.75].map((share) =>
    Math.abs(quantile(after, share) - quantile(before, share)),
  );
  return {
    mean: Math.abs(released.mean - real.mean) / real.spread,
    spread: Math.min(Math.abs(released.spread / real.spread - 1), LARGEST_SPREAD_ERROR),
    // Against the body of the column, since a ratio to the spread would also show an outlier's size.
    quartiles: Math.max(...quartiles) / (quantile(before, 0.9) - quantile(before, 0.1) || Infinity),
  };
}
