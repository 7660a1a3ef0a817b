import { Covariances } from './covariances.ts';
import { selectForward } from './forward-selection.ts';
import { addMultiples, sumOf } from './moments.ts';
import { quantile } from './sorted.ts';
import { keepValues, spreadRows } from '../table/rows.ts';
import { sortValues } from '../table/sort.ts';
import { takeValues } from '../table/take.ts';

export interface Regressor {
  /** Its place in the table. */
  readonly position: number;
  /** NaN is a blank. */
  readonly numbers: Float64Array;
}

/** A column as a weighted sum of others, by least squares. */
export interface LinearFit<R extends Regressor = Regressor> {
  readonly inputs: readonly R[];
  readonly weights: readonly number[];
  /** Rows in which all of them are filled, less the worst fitting. */
  readonly rows: Int32Array;
}

const SAMPLE_ROWS = 600;
const TRIMMED_SHARE = 0.05;
const FEWEST_ROWS = 30;
const MOST_CANDIDATES = 150;
const MOST_INPUTS = 80;
/** The squared t statistics from which a column is tried as an input, and is kept. */
const EVIDENCE = { tried: 6, kept: 16 };
/** Blanks and slips blur the first fit, so it need explain no more than this share of the variance. */
const LEAST_EXPLAINED = 0.75;

/** Fits any column on the others, wherever in the table they stand. */
export class Regressions<R extends Regressor> {
  private readonly covariances: Covariances;
  private readonly probes: Map<R, Float64Array>;

  constructor(columns: readonly R[]) {
    const rows = spreadRows(columns[0]?.numbers.length ?? 0, SAMPLE_ROWS);
    this.probes = new Map(columns.map((each) => [each, withMeans(takeValues(each.numbers, rows))]));
    this.covariances = new Covariances(undefined, [...this.probes.values()]);
  }

  /** Undefined where the candidates are far from determining it. */
  fit(result: R, candidates: readonly R[]): LinearFit<R> | undefined {
    const inputs = this.likelyInputs(result, candidates);
    if (inputs.length === 0) return undefined;
    const isComplete = (row: number): boolean =>
      [result, ...inputs].every(({ numbers }) => !Number.isNaN(numbers[row]));
    const rows = spreadRows(result.numbers.length, SAMPLE_ROWS, isComplete);
    if (rows.length < FEWEST_ROWS + inputs.length) return undefined;
    const rough = fitOn(result, inputs, rows);
    const misses = residualsOf(result, rough).map(Math.abs);
    const most = quantile(misses.slice().sort(), 1 - TRIMMED_SHARE);
    return fitOn(
      result,
      inputs,
      rows.filter((_, i) => misses[i] <= most),
    );
  }

  private likelyInputs(result: R, others: readonly R[]): R[] {
    const { covariances } = this;
    const probeOf = (column: R): Float64Array => this.probes.get(column) as Float64Array;
    const [target, probes] = [probeOf(result), others.map(probeOf)];
    const products = covariances.productsOf(target, probes);
    const losses = new Float64Array(
      probes.map((probe, k) => -(products[k] * products[k]) / covariances.squaresOf(probe) || 0),
    );
    const strongest = sortValues(losses).order.subarray(0, MOST_CANDIDATES);
    const candidates = [...strongest].map((k) => ({
      k,
      values: probes[k],
      threshold: EVIDENCE.tried,
    }));
    const chosen = selectForward(candidates, target, covariances, MOST_INPUTS);
    const explained = sumOf(
      chosen.map(({ candidate, coefficient }) => coefficient * products[candidate.k]),
    );
    const isLikely = explained > LEAST_EXPLAINED * covariances.squaresOf(target);
    return isLikely ? chosen.map(({ candidate }) => others[candidate.k]) : [];
  }
}

/** With the mean in place of each blank. */
export function withMeans(values: Float64Array): Float64Array {
  const filled = keepValues(values, Number.isFinite);
  const mean = sumOf(filled) / filled.length || 0;
  return values.map((value) => (Number.isNaN(value) ? mean : value));
}

/** Each input is tried, and those that add next to nothing in the end are left out. */
function fitOn<R extends Regressor>(
  result: R,
  inputs: readonly R[],
  rows: Int32Array,
): LinearFit<R> {
  const covariances = new Covariances();
  const target = takeValues(result.numbers, rows);
  const candidates = inputs.map((input) => ({
    input,
    values: takeValues(input.numbers, rows),
    threshold: 0,
  }));
  const fitOf = (some: typeof candidates): LinearFit<R> => {
    const chosen = selectForward(some, target, covariances, some.length).sort(
      (a, b) => a.candidate.input.position - b.candidate.input.position,
    );
    const weights = chosen.map(({ coefficient }) => coefficient);
    return { inputs: chosen.map(({ candidate }) => candidate.input), weights, rows };
  };
  const full = fitOf(candidates);
  const noise = covariances.squaresOf(residualsOf(result, full)) / rows.length;
  const least = Math.max(EVIDENCE.kept * noise, 1e-12 * covariances.squaresOf(target));
  const matters = ({ input, values }: (typeof candidates)[number]): boolean => {
    const weight = full.weights[full.inputs.indexOf(input)] ?? 0;
    return weight * weight * covariances.squaresOf(values) > least;
  };
  return fitOf(candidates.filter(matters));
}

/** What the weighted inputs leave of the result in each row, with any constant still in it. */
export function remaindersOf(
  result: Regressor,
  { inputs, weights, rows }: LinearFit,
): Float64Array {
  const columns = inputs.map(({ numbers }) => takeValues(numbers, rows));
  return addMultiples(
    takeValues(result.numbers, rows),
    columns,
    weights.map((weight) => -weight),
  );
}

function residualsOf(result: Regressor, fit: LinearFit): Float64Array {
  const remainders = remaindersOf(result, fit);
  const constant = quantile(remainders.slice().sort(), 0.5);
  return remainders.map((remainder) => remainder - constant);
}
