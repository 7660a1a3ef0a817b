import { MIN_SHARED } from '../../../recipe/recipe.ts';
import { ranked } from '../../../stats/lists.ts';
import { sumOf } from '../../../stats/moments.ts';
import { spreadRows } from '../../../table/rows.ts';
import { DAY_MS } from '../../../table/table.ts';
import { takeValues } from '../../../table/take.ts';
import { isMeasure, type Field } from '../../field.ts';
import type { Quantity } from '../quantities.ts';
import { MOST_SLIPS, type ComputedKind, type Formula, type Search } from '../rule.ts';
import { agreement, inFormulaUnits, isObeyed, referenceTo } from './calculator.ts';
import { dependences, type Dependence } from './dependence.ts';
import {
  strayFreeSamples,
  smallSamples,
  SPARE_ROWS,
  sumSamples,
  type SumSample,
} from './sum-samples.ts';
import { addedUp, tidy } from './terms.ts';

/** total = offset + the weighted sum of the parts. */
export interface Sum extends Formula {
  readonly kind: 'sum';
  /** One for each part. */
  readonly weights: readonly number[];
  readonly offset: number;
  /** As in a spreadsheet's SUM, a blank part adds nothing. */
  readonly blankIsZero: boolean;
}

/** What a date can be off by, in its last digits, when it is counted in days. */
const LAST_DIGITS_MS = 0.01;

const unitOf = ({ template }: Field): number => (template.type === 'date' ? DAY_MS : 1);

/** The sum with its formula, in which dates count in days. */
export function withFormula(rule: Omit<Sum, 'formula'>, fields: readonly Field[]): Sum {
  const [total, ...parts] = rule.fields.map((position) => fields[position]);
  const weights = parts.map((part, i) => tidy((rule.weights[i] * unitOf(part)) / unitOf(total)));
  const origins = sumOf(parts.map((part, i) => weights[i] * inFormulaUnits(part, 0)));
  const constant = Number((inFormulaUnits(total, rule.offset) - origins).toPrecision(15));
  const terms = parts.map((part, i) => [referenceTo(part), weights[i]] as const);
  const blur = sumOf(parts.map((part, i) => (unitOf(part) > 1 ? Math.abs(rule.weights[i]) : 0)));
  const tolerance = Math.max(rule.tolerance, blur * LAST_DIGITS_MS);
  return { ...rule, tolerance, formula: addedUp(terms, constant, rule.blankIsZero) };
}

export const sum: ComputedKind<Sum> = {
  *find(search) {
    // Exact sums come first: a part that is nearly always zero must not be taken for a slip.
    const samples = sumSamples(search.quantities);
    for (const mostSlips of [0, MOST_SLIPS]) {
      for (const [done, sample] of samples.entries()) {
        search.progress((done / samples.length + Math.sign(mostSlips)) / 2);
        const fitting =
          mostSlips === 0 ? strayFreeSamples(sample, search.strays) : smallSamples(sample);
        for (const rows of fitting) {
          for (let rule; (rule = firstSum({ ...sample, rows }, search, mostSlips));) yield rule;
        }
      }
    }
  },

  /** Dates count in days. The offset stays unspoken, as it could be a value of the source. */
  describe({ fields: positions, weights, offset }, [total, ...parts], fields) {
    const [unit, ...units] = positions.map((position) =>
      fields[position].kind === 'date' ? DAY_MS : 1,
    );
    const terms = ranked([...parts.keys()], (i) => Math.sign(weights[i])).map((i, place) => {
      const size = Number(((Math.abs(weights[i]) * units[i]) / unit).toPrecision(4));
      return `${weights[i] < 0 ? '− ' : place > 0 ? '+ ' : ''}${size === 1 ? '' : `${size} × `}${parts[i]}`;
    });
    return `${total} = ${terms.join(' ')}${offset === 0 ? '' : ' + a constant'}`;
  },
};

const MOST_REFITS = 4;

/** A sample can miss a part that is nearly always zero, so rows that break an exact fit join it. */
function firstSum(whole: SumSample, search: Search, mostSlips: number): Sum | null {
  // With each total taken out of the search, no rule can depend on itself through another.
  const quantities = whole.quantities.filter(({ position }) => search.isOpen([position]));
  let sample = { ...whole, quantities };
  for (let fit = 0; fit < MOST_REFITS; fit++) {
    if (sample.rows.length < quantities.length + SPARE_ROWS) break;
    const counterexamples: number[] = [];
    for (const rule of candidateSums(sample, search, mostSlips)) {
      if (isObeyed(rule, search, mostSlips)) return widest(rule, search, mostSlips);
      if (mostSlips === 0) counterexamples.push(...counterexamplesTo(rule, sample, search.fields));
    }
    if (counterexamples.length === 0) break;
    sample = { ...sample, rows: Int32Array.from([...sample.rows, ...counterexamples]) };
  }
  return null;
}

/** The sums that hold exactly in the sample's rows, and would be worth a rule if they held in all. */
function* candidateSums(
  { quantities, rows, blankIsZero }: SumSample,
  search: Search,
  mostSlips: number,
): Generator<Sum> {
  const { fields, strays } = search;
  const leastRows = 4 * Math.max(mostSlips * fields[0].values.length, strays);
  const columns = quantities.map(({ numbers }) =>
    takeValues(numbers, rows).map((value) => value || 0),
  );
  for (const dependence of dependences(columns)) {
    const members = quantities.filter((_, j) => dependence.weights[j] !== 0);
    const isRelabelling = members.length === 2 && !members.some(({ field }) => isMeasure(field));
    if (isRelabelling || !members.every((member) => varies(member, blankIsZero, leastRows)))
      continue;
    const rule = withFormula(asSum(dependence, quantities, blankIsZero), fields);
    if (search.isOpen(rule.fields)) yield rule;
  }
}

/** A few rows that break the sum, and are filled well enough to join the sample. */
function counterexamplesTo(
  rule: Sum,
  { quantities, blankIsZero }: SumSample,
  fields: readonly Field[],
): Int32Array {
  const obeys = agreement(rule, fields);
  const breaking = spreadRows(fields[0].values.length, SPARE_ROWS, (row) => obeys(row) === false);
  return breaking.filter(
    (row) => blankIsZero || quantities.every(({ numbers }) => !Number.isNaN(numbers[row])),
  );
}

/** The sum with blank parts as zeros, if the rows obey that too. A blank date is no zero. */
export function widest(rule: Sum, search: Search, mostSlips = MOST_SLIPS): Sum {
  if (rule.fields.some((position) => unitOf(search.fields[position]) > 1)) return rule;
  const wider = withFormula({ ...rule, blankIsZero: true }, search.fields);
  return isObeyed(wider, search, mostSlips) ? wider : rule;
}

/** A relation that rests on a handful of rows would describe those rows, or be made of slips. */
export function varies(
  { numbers, low, high }: Quantity,
  blankIsZero: boolean,
  wanted: number,
): boolean {
  const least = Math.max(MIN_SHARED, wanted);
  let [aboveLow, belowHigh] = [0, 0];
  for (let row = 0; row < numbers.length && Math.min(aboveLow, belowHigh) < least; row++) {
    const value = blankIsZero ? numbers[row] || 0 : numbers[row];
    if (value > low) aboveLow++;
    if (value < high) belowHigh++;
  }
  return Math.min(aboveLow, belowHigh) >= least;
}

/** Solves for the column that is most natural to work out from the others. */
function asSum(
  { weights, constant }: Dependence,
  quantities: readonly Quantity[],
  blankIsZero: boolean,
): Omit<Sum, 'formula'> {
  const members = [...weights.keys()].filter((j) => weights[j] !== 0);
  const solutions = [...members].reverse().map((solved) => {
    const { field, position, low, high } = quantities[solved];
    const parts = members.filter((j) => j !== solved);
    const own = parts.map((j) => tidy(-weights[j] / weights[solved]));
    const offset = constant / weights[solved];
    const awkwardness =
      (isMeasure(field) && field.grid.step === 0 ? 0 : 8) +
      (own.every(Number.isInteger) ? 0 : 2) +
      (own.every((weight) => weight > 0) ? 0 : 4) +
      (isMeasure(field) ? 0 : 1);
    const size = sumOf(
      parts.map((j, i) => Math.abs(own[i]) * Math.max(-quantities[j].low, quantities[j].high)),
    );
    const rule: Omit<Sum, 'formula'> = {
      kind: 'sum',
      fields: [position, ...parts.map((j) => quantities[j].position)],
      weights: own,
      offset: Math.abs(offset) < 1e-9 * Math.max(-low, high) ? 0 : tidy(offset),
      blankIsZero: blankIsZero && members.every((j) => unitOf(quantities[j].field) === 1),
      tolerance: 1e-12 * size,
    };
    return { rule, awkwardness };
  });
  return solutions.reduce((a, b) => (b.awkwardness < a.awkwardness ? b : a)).rule;
}
