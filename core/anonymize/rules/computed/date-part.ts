import { evaluatorOf } from '../../../formula/evaluate.ts';
import { parseFormula } from '../../../formula/parse.ts';
import { numberOf } from '../../../formula/values.ts';
import { spacingOf } from '../../../table/grid.ts';
import { spreadRows } from '../../../table/rows.ts';
import { takeValues } from '../../../table/take.ts';
import { isMeasure, type Field, type Measure } from '../../field.ts';
import { LOOKUP_SLIPS, outcomeTable } from '../outcome-table.ts';
import { readerOf } from '../quantities.ts';
import { isNear, nearlyAlways, type ComputedKind, type Formula, type Search } from '../rule.ts';
import { cellsOfField, inFormulaUnits, isObeyed, literalFor, referenceTo } from './calculator.ts';

/** A column that spells out part of a date: its year, say, or its weekday in any language. */
export interface DatePart extends Formula {
  readonly kind: 'datePart';
  readonly part: keyof typeof PARTS;
}

const quarterOf = (date: string): string => `ROUNDUP(MONTH(${date})/3, 0)`;

/** The date itself, and then the coarser parts first, since a finer one determines them too. */
const PARTS = {
  day: (date) => `INT(${date})`,
  quarter: quarterOf,
  weekday: (date) => `WEEKDAY(${date})`,
  month: (date) => `MONTH(${date})`,
  hour: (date) => `HOUR(${date})`,
  'day of the month': (date) => `DAY(${date})`,
  year: (date) => `YEAR(${date})`,
  'year and quarter': (date) => `10*YEAR(${date}) + ${quarterOf(date)}`,
  'year and month': (date) => `100*YEAR(${date}) + MONTH(${date})`,
} satisfies Record<string, (date: string) => string>;

const SAMPLE_ROWS = 3000;

export const datePart: ComputedKind<DatePart> = {
  *find(search) {
    const { fields, quantities, isOpen, progress } = search;
    const dates = quantities.filter(({ field }) => field.kind === 'date');
    for (const [done, { position: from, field, numbers }] of dates.entries()) {
      progress(done / dates.length);
      const rows = spreadRows(numbers.length, SAMPLE_ROWS, (row) => !Number.isNaN(numbers[row]));
      for (const part of Object.keys(PARTS) as DatePart['part'][]) {
        const formula = PARTS[part](referenceTo(field));
        const keys = keysOf(formula, field, rows);
        if (keys.every((key) => key === keys[0])) continue;
        for (const to of fields.keys()) {
          if (!isNear(from, to) || !isOpen([to, from])) continue;
          const itself = {
            kind: 'datePart',
            fields: [to, from],
            tolerance: 0,
            part,
            formula,
          } as const;
          const rule = fitted(itself, { rows, keys }, search);
          if (rule) yield rule;
        }
      }
    }
  },

  describe: ({ part }, [to, from]) => `${to} follows from the ${part} of ${from}`,
};

function keysOf(formula: string, date: Field, rows: Int32Array): Float64Array {
  const evaluate = evaluatorOf(parseFormula(formula, [date.name]), () => cellsOfField(date));
  return Float64Array.from(rows, (row) => numberOf(evaluate(row)));
}

/** The rule as it is, where the column holds the part's own number; else with a label for each. */
function fitted(
  itself: DatePart,
  { rows, keys }: { rows: Int32Array; keys: Float64Array },
  search: Search,
): DatePart | undefined {
  const { fields, strays } = search;
  const [target, date] = itself.fields.map((position) => fields[position]);
  const { part } = itself;
  // A date that equals another is a sum; one that mostly does is no rule.
  const isSameStep =
    isMeasure(target) && spacingOf(target.grid) === spacingOf((date as Measure).grid);
  if (part === 'day' && isSameStep) return undefined;

  const read = readerOf(target);
  const isOwnNumber = (i: number): boolean | null =>
    Number.isNaN(read(rows[i])) ? null : inFormulaUnits(target, read(rows[i])) === keys[i];
  if (nearlyAlways(rows.length, isOwnNumber) && isObeyed(itself, search, LOOKUP_SLIPS))
    return itself;

  const outcomes =
    part !== 'day' && outcomeTable(keys, takeValues(target.values, rows), fields.length, strays);
  if (!outcomes) return undefined;
  const cases = [...outcomes]
    .sort(([a], [b]) => a - b)
    .map(([key, outcome]) => `${key}, ${literalFor(target, outcome)}`);
  const rule = { ...itself, formula: `SWITCH(${itself.formula}, ${cases.join(', ')})` };
  // A band of dates that begins near the first of a month is no part of a date with slips.
  return isObeyed(rule, search, part === 'weekday' ? LOOKUP_SLIPS : 0) ? rule : undefined;
}
