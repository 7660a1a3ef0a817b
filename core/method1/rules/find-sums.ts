import type { Progress } from '../../base/progress.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { takeValues } from '../../table/take.ts';
import { isMeasure } from '../field.ts';
import { keepRows, spreadRows } from '../values.ts';
import { dependences, type Dependence } from './dependence.ts';
import type { Quantity } from './quantities.ts';
import { excessOf, type SumRule } from './rule.ts';

const SAMPLE_ROWS = 400;
/** Rows beyond the number of columns; with fewer, some combination fits by necessity. */
const SPARE_ROWS = 8;
/** In a wide table, a sum is looked for among this many neighbouring columns. */
const WINDOW = 100;
const MOST_REFITS = 4;

/** Columns that are filled together, and rows in which they are. */
interface Search {
  readonly quantities: readonly Quantity[];
  readonly rows: Int32Array;
  readonly blankIsZero: boolean;
}

/** Exact linear relations, in an order in which each total can be worked out from its parts. */
export function findSums(quantities: readonly Quantity[], progress: Progress): SumRule[] {
  const rules: SumRule[] = [];
  const searches = searchesOf(quantities);
  searches.forEach((search, done) => {
    progress(done / searches.length);
    for (;;) {
      // With each total taken out of the search, no rule can depend on itself through another.
      const open = search.quantities.filter(
        (q) => !rules.some((rule) => rule.total === q.position),
      );
      const rule = firstSum({ ...search, quantities: open });
      if (!rule) break;
      rules.unshift(rule);
    }
  });
  return rules;
}

function searchesOf(quantities: readonly Quantity[]): Search[] {
  const rowCount = quantities[0]?.numbers.length ?? 0;
  const width = Math.max(2, Math.min(WINDOW, rowCount - SPARE_ROWS));
  const searches = new Map<string, Search>();
  for (
    let start = 0;
    start === 0 || start + width / 2 < quantities.length;
    start += Math.ceil(width / 2)
  ) {
    const window = quantities.slice(start, start + width);
    for (const { numbers } of window) {
      const rows = spreadRows(rowCount, SAMPLE_ROWS, (row) => !Number.isNaN(numbers[row]));
      const filledIn = (q: Quantity): number =>
        q.isComplete ? rows.length : keepRows(rows, (row) => !Number.isNaN(q.numbers[row])).length;
      const together = window.filter((q) => filledIn(q) >= 0.95 * rows.length);
      const key = together.map((q) => q.position).join();
      if (searches.has(key)) continue;
      const isComplete = (row: number): boolean =>
        together.every((q) => !Number.isNaN(q.numbers[row]));
      searches.set(key, {
        quantities: together,
        rows: rows.filter(isComplete),
        blankIsZero: false,
      });
    }
    if (window.every((q) => q.isComplete)) continue;
    const rows = spreadRows(rowCount, SAMPLE_ROWS);
    searches.set(`zero ${start}`, { quantities: window, rows, blankIsZero: true });
  }
  return [...searches.values()];
}

/** A sample can miss a part that is nearly always zero, so rows that break a fit join it. */
function firstSum({ quantities, rows: sample, blankIsZero }: Search): SumRule | null {
  let rows = sample;
  for (let fit = 0; fit < MOST_REFITS && rows.length >= quantities.length + SPARE_ROWS; fit++) {
    const columns = quantities.map((q) => takeValues(q.numbers, rows).map((value) => value || 0));
    const breaking: number[] = [];
    for (const dependence of dependences(columns)) {
      const members = quantities.filter((_, j) => dependence.weights[j] !== 0);
      const isRelabelling = members.length === 2 && !members.some((q) => isMeasure(q.field));
      if (isRelabelling || !members.every((q) => varies(q, blankIsZero))) continue;
      const rule = asSum(dependence, quantities, blankIsZero);
      const broken = rowsBreaking(rule, members);
      if (broken.length === 0) {
        const wider = { ...rule, blankIsZero: true };
        return rowsBreaking(wider, members).length === 0 ? wider : rule;
      }
      breaking.push(...broken);
    }
    const usable = breaking.filter(
      (row) => blankIsZero || quantities.every((q) => !Number.isNaN(q.numbers[row])),
    );
    if (usable.length === 0) break;
    rows = Int32Array.from([...rows, ...usable]);
  }
  return null;
}

/** A relation that rests on a handful of rows would describe those rows. */
function varies({ numbers, low, high }: Quantity, blankIsZero: boolean): boolean {
  let aboveLow = 0;
  let belowHigh = 0;
  for (let row = 0; row < numbers.length && Math.min(aboveLow, belowHigh) < MIN_SHARED; row++) {
    const value = blankIsZero ? numbers[row] || 0 : numbers[row];
    if (value > low) aboveLow++;
    if (value < high) belowHigh++;
  }
  return Math.min(aboveLow, belowHigh) >= MIN_SHARED;
}

/** Solves for the column that is most natural to work out from the others. */
function asSum(
  { weights, constant }: Dependence,
  quantities: readonly Quantity[],
  blankIsZero: boolean,
): SumRule {
  const members = [...weights.keys()].filter((j) => weights[j] !== 0).reverse();
  const solutions = members.map((solved) => {
    const { field, position, low, high } = quantities[solved];
    const parts = members
      .filter((j) => j !== solved)
      .map((j) => ({ field: quantities[j].position, weight: tidy(-weights[j] / weights[solved]) }))
      .reverse();
    const offset = constant / weights[solved];
    const isNoise = Math.abs(offset) < 1e-9 * Math.max(-low, high);
    const awkwardness =
      (isMeasure(field) && field.grid.step === 0 ? 0 : 8) +
      (parts.every(({ weight }) => Number.isInteger(weight)) ? 0 : 2) +
      (parts.every(({ weight }) => weight > 0) ? 0 : 4) +
      (isMeasure(field) ? 0 : 1);
    const rule: SumRule = {
      kind: 'sum',
      total: position,
      parts,
      offset: isNoise ? 0 : tidy(offset),
      blankIsZero,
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

function rowsBreaking(rule: SumRule, members: readonly Quantity[]): number[] {
  const numbersAt: Float64Array[] = [];
  for (const { position, numbers } of members) numbersAt[position] = numbers;
  const broken: number[] = [];
  let row = 0;
  const read = (field: number): number => numbersAt[field][row];
  for (; row < members[0].numbers.length && broken.length < SPARE_ROWS; row++) {
    if (excessOf(rule, read) !== 0) broken.push(row);
  }
  return broken;
}
