// Textbook formulas, written apart from the product's tuned ones so that tests can compare the two.

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function covariance(a, b) {
  const [meanA, meanB] = [mean(a), mean(b)];
  return a.reduce((sum, value, i) => sum + (value - meanA) * (b[i] - meanB), 0) / (a.length - 1);
}

export const spread = (values) => Math.sqrt(covariance(values, values));

export const correlation = (a, b) => covariance(a, b) / (spread(a) * spread(b));

export const ascending = (values) => [...values].sort((a, b) => a - b);

/** The two-sample Kolmogorov-Smirnov distance. */
export function ksDistance(first, second) {
  const [a, b] = [ascending(first), ascending(second)];
  let [i, j, largest] = [0, 0, 0];
  while (i < a.length && j < b.length) {
    const value = Math.min(a[i], b[j]);
    while (a[i] === value) i++;
    while (b[j] === value) j++;
    largest = Math.max(largest, Math.abs(i / a.length - j / b.length));
  }
  return largest;
}
