/** The mean and covariance matrix of vectors that come one at a time, by Welford's updates. */
export class RunningMoments {
  count = 0;
  readonly means: Float64Array;
  private readonly steps: Float64Array;
  /** The lower triangle of the centred cross-products. */
  private readonly products: Float64Array[];

  constructor(size: number) {
    this.means = new Float64Array(size);
    this.steps = new Float64Array(size);
    this.products = Array.from({ length: size }, (_, i) => new Float64Array(i + 1));
  }

  add(vector: readonly number[]): void {
    const { means, steps, products } = this;
    this.count++;
    for (let i = 0; i < means.length; i++) {
      steps[i] = vector[i] - means[i];
      means[i] += steps[i] / this.count;
      const row = products[i];
      const remaining = vector[i] - means[i];
      for (let j = 0; j <= i; j++) row[j] += remaining * steps[j];
    }
  }

  covariance(i: number, j: number): number {
    return this.products[Math.max(i, j)][Math.min(i, j)] / (this.count - 1);
  }

  standardError(i: number): number {
    return Math.sqrt(this.covariance(i, i) / this.count);
  }
}
