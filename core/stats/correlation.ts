import { clamp } from './clamp.ts';

/** A correlation of fewer rows than this is noise, and says too much about each of them. */
const FEWEST_ROWS = 10;

/** Pearson's correlation over the rows where both are known; null where it is undefined. */
export function correlationOf(a: Float64Array, b: Float64Array): number | null {
  let first = 0;
  while (first < a.length && Number.isNaN(a[first] + b[first])) first++;
  // Measuring from a row of the data keeps large means, such as those of dates, from cancelling.
  const originA = a[first];
  const originB = b[first];
  // prettier-ignore
  let count = 0, sumA = 0, sumB = 0, aa = 0, bb = 0, ab = 0;
  for (let row = first; row < a.length; row++) {
    const x = a[row] - originA;
    const y = b[row] - originB;
    const product = x * y;
    if (Number.isNaN(product)) continue;
    count++;
    sumA += x;
    sumB += y;
    aa += x * x;
    bb += y * y;
    ab += product;
  }
  const scale = Math.sqrt(aa - (sumA * sumA) / count) * Math.sqrt(bb - (sumB * sumB) / count);
  if (count < FEWEST_ROWS || !(scale > 0 && scale < Infinity)) return null;
  return clamp((ab - (sumA * sumB) / count) / scale, -1, 1);
}
