import { serialOf, timeOf } from '../../../formula/dates.ts';
import { evaluatorOf } from '../../../formula/evaluate.ts';
import type { Evaluator, Value } from '../../../formula/expression.ts';
import { parseFormula } from '../../../formula/parse.ts';
import { LIMITS } from '../../../formula/tokens.ts';
import { isBlank, numberOf } from '../../../formula/values.ts';
import { bracketed, literal } from '../../../wording/formula.ts';
import { isMeasure, type Category, type Field } from '../../field.ts';
import { MOST_SLIPS, nearlyAlways, type Formula, type Search } from '../rule.ts';

/** Gives a row's value or level: NaN where it is blank, and Infinity where none fits. */
export type Calculator = (row: number) => number;

/** A found formula is as long as its columns' names and labels make it. */
const NO_LIMITS = { ...LIMITS, characters: Infinity, operators: Infinity };
/** A difference of two dates is exact to about ten digits. */
const DIGITS_OF_A_CODE = 9;

export const referenceTo = ({ name }: Field): string => bracketed(name);

/** A field's number as a formula counts it: a date in days. */
export function inFormulaUnits({ template }: Field, number: number): number {
  return template.type === 'date' ? serialOf(number, template.format.kind) : number;
}

/** What a formula sees where the field holds this value or level. */
function valueOf(field: Field, held: number): Value {
  const meaning = isMeasure(field) ? held : (field.meanings[held] ?? '');
  return typeof meaning === 'string' ? meaning : inFormulaUnits(field, meaning);
}

export const literalFor = (field: Field, held: number): string => literal(valueOf(field, held));

export function cellsOfField(field: Field): Evaluator {
  const { values } = field;
  if (isMeasure(field) && field.kind === 'number') return (row) => values[row];
  return (row) => valueOf(field, values[row]);
}

/** A label that the field lacks is a rare one, which the pooled label stands for if there is one. */
function levelFinder(field: Category): (value: Value) => number {
  const keyOf = (value: Value): Value => {
    const number = numberOf(value);
    if (Number.isNaN(number)) return String(value).toLowerCase();
    return Number.isInteger(number) ? number : Number(number.toPrecision(DIGITS_OF_A_CODE));
  };
  const values = field.meanings.map((_, level) => valueOf(field, level));
  const exact = new Map(values.map((value, level) => [value, level]));
  const loose = new Map(values.map((value, level) => [keyOf(value), level]));
  return (value) => exact.get(value) ?? loose.get(keyOf(value)) ?? field.pooledLevel ?? Infinity;
}

/** The reverse of `valueOf`. */
function holderOf(field: Field): (value: Value) => number {
  if (!isMeasure(field)) return levelFinder(field);
  const { template } = field;
  if (template.type !== 'date') return numberOf;
  return (value) => timeOf(numberOf(value), template.format.kind);
}

export function calculatorOf(
  { formula, fields: [result, ...inputs] }: Omit<Formula, 'tolerance'>,
  fields: readonly Field[],
): Calculator {
  const named = new Map(inputs.map((input) => [fields[input].name, fields[input]]));
  const expression = parseFormula(formula, [...named.keys()], NO_LIMITS);
  const evaluate = evaluatorOf(expression, (name) => cellsOfField(named.get(name) as Field));
  const held = holderOf(fields[result]);
  return (row) => {
    const value = evaluate(row);
    return isBlank(value) ? NaN : value === Infinity ? value : held(value);
  };
}

/** Whether a row's own value is the one that the formula gives; null where either is blank. */
export function agreement(
  rule: Formula,
  fields: readonly Field[],
): (row: number) => boolean | null {
  const [calculate, { values }] = [calculatorOf(rule, fields), fields[rule.fields[0]]];
  return (row) => {
    const miss = Math.abs(calculate(row) - values[row]);
    return Number.isNaN(miss) ? null : miss <= rule.tolerance;
  };
}

/** Whether the rows obey the formula but for slips. A few strays never decide it. */
export function isObeyed(
  rule: Formula,
  { fields, strays }: Pick<Search, 'fields' | 'strays'>,
  mostSlips = MOST_SLIPS,
): boolean {
  return nearlyAlways(fields[0].values.length, agreement(rule, fields), mostSlips, strays);
}
