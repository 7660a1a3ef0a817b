import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { sumOf } from '../moments.ts';
import type { Evaluation, Likelihood } from './likelihood.ts';

const MOST_STEPS = 25;
const MOST_HALVINGS = 20;
/** For coefficients of standardised columns. */
const SETTLED = 1e-8;
/** A column with less than this share of its variance to itself follows from the others. */
const LEAST_PIVOT = 1e-10;
const ROUNDING = 1e-10;

export interface Maximum extends Evaluation {
  readonly coefficients: readonly number[];
  readonly inverseInformation: number[][];
}

function inverseOf(information: number[][]): Matrix | undefined {
  if (!information.flat().every(Number.isFinite)) return undefined;
  const cholesky = new CholeskyDecomposition(information);
  const pivots = cholesky.lowerTriangularMatrix.diag();
  const isRegular =
    cholesky.isPositiveDefinite() &&
    pivots.every((pivot, j) => pivot * pivot > LEAST_PIVOT * information[j][j]);
  return isRegular ? cholesky.solve(Matrix.eye(information.length)) : undefined;
}

/**
 * Newton's method from zero, halving any step that overshoots. Under separation the maximum lies at
 * infinity, so the steps never shrink.
 */
export function maximise(
  likelihood: Likelihood,
  size: number,
): Maximum | 'collinear' | 'separated' {
  let coefficients = new Array<number>(size).fill(0);
  let current = likelihood(coefficients);
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const inverse = inverseOf(current.information);
    if (!inverse) return steps === 0 ? 'collinear' : 'separated';
    const gradient = Matrix.columnVector(current.scores.map((score) => sumOf(score)));
    const step = inverse.mmul(gradient).to1DArray();
    if (step.every((part) => Math.abs(part) < SETTLED))
      return { ...current, coefficients, inverseInformation: inverse.to2DArray() };

    const start = coefficients;
    const floor = current.logLikelihood - ROUNDING * (1 + Math.abs(current.logLikelihood));
    for (let halvings = 0, length = 1; halvings < MOST_HALVINGS; halvings++, length /= 2) {
      coefficients = start.map((value, j) => value + length * step[j]);
      current = likelihood(coefficients);
      if (current.logLikelihood >= floor) break;
    }
  }
  return 'separated';
}
