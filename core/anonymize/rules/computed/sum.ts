import { MIN_SHARED } from '../../../recipe/recipe.ts';
import { ranked } from '../../../stats/lists.ts';
import { sumOf } from '../../../stats/moments.ts';
import { spreadRows } from '../../../table/rows.ts';
import { DAY_MS } from '../../../table/table.ts';
import { takeValues } from '../../../table/take.ts';
import { isMeasure } from '../../field.ts';
import { readerOf, storerOf, type Quantity } from '../quantities.ts';
import {
  agreement,
  MOST_SLIPS,
  nearlyAlways,
  type ComputedKind,
  type Formula,
  type Search,
} from '../rule.ts';
import { dependences, type Dependence } from './dependence.ts';
import { smallSamples, SPARE_ROWS, sumSamples, type SumSample } from './sum-samples.ts';

/** total = offset + the weighted sum of the parts. */
export interface Sum extends Formula {
  readonly kind: 'sum';
  /** One for each part. */
  readonly weights: readonly number[];
  readonly offset: number;
  /** As in a spreadsheet's SUM, a blank part adds nothing. */
  readonly blankIsZero: boolean;
}

export const sum: ComputedKind<Sum> = {
  *find(search) {
    // Exact sums come first: a part that is nearly always zero must not be taken for a slip.
    const samples = sumSamples(search.quantities);
    for (const mostSlips of [0, MOST_SLIPS]) {
      for (const [done, sample] of samples.entries()) {
        search.progress((done / samples.length + Math.sign(mostSlips)) / 2);
        for (const rows of mostSlips === 0 ? [sample.rows] : smallSamples(sample)) {
          for (let rule; (rule = firstSum({ ...sample, rows }, search, mostSlips));) yield rule;
        }
      }
    }
  },

  calculator({ fields: [total, ...parts], weights, offset, blankIsZero }, fields) {
    const readers = parts.map((part) => readerOf(fields[part]));
    const stored = storerOf(fields[total]);
    return (row) => {
      let result = offset;
      for (let i = 0; i < readers.length; i++)
        result += weights[i] * (blankIsZero ? readers[i](row) || 0 : readers[i](row));
      return stored(result);
    };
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
function firstSum(
  { quantities: all, rows: sample, blankIsZero }: SumSample,
  search: Search,
  mostSlips: number,
): Sum | null {
  // With each total taken out of the search, no rule can depend on itself through another.
  const quantities = all.filter(({ position }) => search.isOpen([position]));
  const { fields } = search;
  const rowCount = fields[0].values.length;
  const obeyed = (rule: Sum): ReturnType<typeof agreement> =>
    agreement(rule, fields, sum.calculator(rule, fields));
  let rows = sample;
  for (let fit = 0; fit < MOST_REFITS && rows.length >= quantities.length + SPARE_ROWS; fit++) {
    const columns = quantities.map((q) => takeValues(q.numbers, rows).map((value) => value || 0));
    const breaking: number[] = [];
    for (const dependence of dependences(columns)) {
      const members = quantities.filter((_, j) => dependence.weights[j] !== 0);
      const isRelabelling = members.length === 2 && !members.some((q) => isMeasure(q.field));
      if (isRelabelling || !members.every((q) => varies(q, blankIsZero, 4 * mostSlips * rowCount)))
        continue;
      const rule = asSum(dependence, quantities, blankIsZero);
      if (!search.isOpen(rule.fields)) continue;
      const wider = { ...rule, blankIsZero: true };
      const obeys = obeyed(rule);
      if (nearlyAlways(rowCount, obeys, mostSlips))
        return nearlyAlways(rowCount, obeyed(wider), mostSlips) ? wider : rule;
      if (mostSlips === 0)
        breaking.push(...spreadRows(rowCount, SPARE_ROWS, (row) => obeys(row) === false));
    }
    const usable = breaking.filter(
      (row) => blankIsZero || quantities.every((q) => !Number.isNaN(q.numbers[row])),
    );
    if (usable.length === 0) break;
    rows = Int32Array.from([...rows, ...usable]);
  }
  return null;
}

/** A relation that rests on a handful of rows would describe those rows, or be made of slips. */
function varies({ numbers, low, high }: Quantity, blankIsZero: boolean, wanted: number): boolean {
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
): Sum {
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
    const rule: Sum = {
      kind: 'sum',
      fields: [position, ...parts.map((j) => quantities[j].position)],
      weights: own,
      offset: Math.abs(offset) < 1e-9 * Math.max(-low, high) ? 0 : tidy(offset),
      blankIsZero,
      tolerance: 1e-12 * size,
    };
    return { rule, awkwardness };
  });
  return solutions.reduce((a, b) => (b.awkwardness < a.awkwardness ? b : a)).rule;
}

/** 0.99999999999997 as 1. */
function tidy(value: number): number {
  const short = Number(value.toPrecision(6));
  return Math.abs(short - value) <= 1e-8 * Math.abs(value) ? short : value;
}
