import { exp, log, polynomial } from '../base/elementary.ts';

// Coefficients of Acklam's rational approximation; its relative error is below 1.2e-9.
const CENTRE_TOP = Float64Array.of(
  -39.69683028665376,
  220.9460984245205,
  -275.9285104469687,
  138.357751867269,
  -30.66479806614716,
  2.506628277459239,
);
const CENTRE_BOTTOM = Float64Array.of(
  -54.47609879822406,
  161.5858368580409,
  -155.6989798598866,
  66.80131188771972,
  -13.28068155288572,
  1,
);
const TAIL_TOP = Float64Array.of(
  -0.007784894002430293,
  -0.3223964580411365,
  -2.400758277161838,
  -2.549732539343734,
  4.374664141464968,
  2.938163982698783,
);
const TAIL_BOTTOM = Float64Array.of(
  0.007784695709041462,
  0.3224671290700398,
  2.445134137142996,
  3.754408661907416,
  1,
);
const TAIL_SHARE = 0.02425;

function normalDensity(z: number): number {
  return exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

// Abramowitz and Stegun 26.2.17; its error is below 7.5e-8.
const TAIL_SERIES = Float64Array.of(
  1.330274429,
  -1.821255978,
  1.781477937,
  -0.356563782,
  0.31938153,
  0,
);

/** The share of a standard normal population that lies below `z`. */
export function normalShare(z: number): number {
  const tail = normalDensity(z) * polynomial(TAIL_SERIES, 1 / (1 + 0.2316419 * Math.abs(z)));
  return z > 0 ? 1 - tail : tail;
}

/** The value below which `share` of a standard normal population lies. */
export function normalQuantile(share: number): number {
  if (share > 1 - TAIL_SHARE) return -normalQuantile(1 - share);
  if (share < TAIL_SHARE) {
    const q = Math.sqrt(-2 * log(share));
    return polynomial(TAIL_TOP, q) / polynomial(TAIL_BOTTOM, q);
  }
  const q = share - 0.5;
  return (q * polynomial(CENTRE_TOP, q * q)) / polynomial(CENTRE_BOTTOM, q * q);
}
