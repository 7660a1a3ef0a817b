import { centre, dot } from '../stats/moments.ts';
import type { Line, Utility } from './cell.ts';
import type { Population } from './distributions.ts';
import { RunningMoments } from './running-moments.ts';
import { covarianceLimit, halfVector, meanLimit, relativeError } from './theorems.ts';

/** Gathers the left-hand sides of Theorems 1 and 2 over the datasets of one line. */
export class UtilityTally {
  private readonly means: RunningMoments;
  private readonly covariances: RunningMoments;
  private readonly ratios = new RunningMoments(2);

  constructor(
    private readonly line: Line,
    private readonly population: Population,
  ) {
    const p = population.means.length;
    this.means = new RunningMoments(p);
    this.covariances = new RunningMoments((p * (p + 1)) / 2);
  }

  /** Centres the columns in place. */
  add(columns: readonly Float64Array[]): void {
    const { means, variances } = this.population;
    const n = columns[0].length;
    const root = Math.sqrt(n);
    const meanErrors = columns.map((column, k) => root * (centre(column) - means[k]));
    const covarianceError = (i: number, j: number): number =>
      root * (dot(columns[i], columns[j]) / n - (i === j ? variances[i] : 0));
    this.means.add(meanErrors);
    this.covariances.add(halfVector(columns.length, covarianceError));
    this.ratios.add([
      meanErrors[0] ** 2 / variances[0],
      covarianceError(0, 1) ** 2 / (variances[0] * variances[1]),
    ]);
  }

  result(): Utility {
    const { line, ratios } = this;
    const { variances } = this.population;
    return {
      datasets: ratios.count,
      meanVarianceRatio: ratios.means[0],
      meanVarianceRatioSe: ratios.standardError(0),
      crossVarianceRatio: ratios.means[1],
      crossVarianceRatioSe: ratios.standardError(1),
      meanRelativeError: relativeError(this.means, meanLimit(line, variances)),
      covarianceRelativeError: relativeError(this.covariances, covarianceLimit(line, variances)),
    };
  }
}
