import type { Variant } from '../recipe/recipe.ts';
import type { Distribution } from './distributions.ts';

/** One line of the paper's figures: a variant in a mode, or the original data as the baseline. */
export type Line =
  | { readonly variant: Variant; readonly mode: 'paper' | 'moments' }
  | { readonly variant: 'original'; readonly mode: 'original' };

export interface Scenario {
  readonly distribution: Distribution;
  readonly n: number;
  readonly p: number;
}

/** Averages over the datasets; a field that ends in `Se` is a standard error. */
export interface Utility {
  readonly datasets: number;
  /** n (mean of the first column - its expectation)^2 / its variance. */
  readonly meanVarianceRatio: number;
  readonly meanVarianceRatioSe: number;
  /** n (covariance of the first two columns)^2 / the product of their variances. */
  readonly crossVarianceRatio: number;
  readonly crossVarianceRatioSe: number;
  /** How far the means' covariance matrix is from Theorem 1's, in relative Frobenius norm. */
  readonly meanRelativeError: number;
  /** The same for the sample covariances and Theorem 2. */
  readonly covarianceRelativeError: number;
}

/** The paper's two measures. They are null for the original, which has nothing to be linked to. */
export interface Privacy {
  readonly privacyDatasets: number;
  readonly euc: number | null;
  readonly eucSe: number | null;
  readonly matches: number | null;
  readonly matchesSe: number | null;
  /** Datasets in which no row matches, then up to 1% of the rows, up to 2% and so on. */
  readonly matchHistogram: readonly number[];
}

export type StudyCell = Line & Scenario & Utility & Privacy;
