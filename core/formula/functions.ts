import { exp, log } from '../base/elementary.ts';
import { completed, dateOf, serialOfDay, weekdayOf } from './dates.ts';
import type { Evaluator, Value } from './expression.ts';
import {
  areEqual,
  compare,
  finite,
  isBlank,
  numberOf,
  power,
  round,
  roundDown,
  roundUp,
} from './values.ts';

interface Definition {
  /** How many values it takes. */
  readonly least: number;
  readonly most: number;
  of(inputs: readonly Evaluator[]): Evaluator;
}

/** What IFS and SWITCH give where none of their cases applies: Excel's #N/A. */
export const NO_CASE = Infinity;
const NO_INPUT: Evaluator = () => NaN;

/** A function of up to three numbers, which is blank where one of them is. */
function numeric(
  least: number,
  calculate: (a: number, b: number, c: number) => number,
  most = least,
): Definition {
  const of = ([a, b, c]: readonly (Evaluator | undefined)[]): Evaluator => {
    const at = (input: Evaluator | undefined, row: number): number =>
      (input && numberOf(input(row))) as number;
    return (row) => finite(calculate(at(a, row), at(b, row), at(c, row)));
  };
  return { least, most, of };
}

/** A function of any number of numbers, which passes over blanks. */
function folding(
  step: (result: number, value: number) => number,
  finish = (result: number, count: number): number => (count > 0 ? result : NaN),
): Definition {
  const of: Definition['of'] = (inputs) => (row) => {
    let [result, count] = [0, 0];
    for (const input of inputs) {
      const value = numberOf(input(row));
      if (!Number.isNaN(value)) result = count++ > 0 ? step(result, value) : value;
    }
    return finite(finish(result, count));
  };
  return { least: 1, most: Infinity, of };
}

/** AND is settled by a false condition and OR by a true one, even beside a blank. */
function settledBy(truth: number): Definition {
  const of: Definition['of'] = (inputs) => (row) => {
    let result = 1 - truth;
    for (const input of inputs) {
      const value = numberOf(input(row));
      if (Number.isNaN(value)) result = NaN;
      else if (Number(value !== 0) === truth) return truth;
    }
    return result;
  };
  return { least: 1, most: Infinity, of };
}

/** Conditions and their results in turn, and perhaps a last result for all other rows. */
function firstCase(inputs: readonly Evaluator[], otherwise: number): Evaluator {
  return (row) => {
    for (let i = 0; i + 1 < inputs.length; i += 2) {
      const condition = numberOf(inputs[i](row));
      if (Number.isNaN(condition)) return NaN;
      if (condition !== 0) return inputs[i + 1](row);
    }
    return inputs.length % 2 === 1 ? inputs[inputs.length - 1](row) : otherwise;
  };
}

function matchingCase([subject, ...cases]: readonly Evaluator[]): Evaluator {
  return (row) => {
    const value = subject(row);
    for (let i = 0; i + 1 < cases.length; i += 2) {
      if (areEqual(value, cases[i](row))) return cases[i + 1](row);
    }
    if (cases.length % 2 === 1) return cases[cases.length - 1](row);
    return isBlank(value) ? NaN : NO_CASE;
  };
}

/** A function of up to three values, which may be labels or blank. */
function ofValues(count: number, calculate: (a: Value, b: Value, c: Value) => Value): Definition {
  const of: Definition['of'] = ([a, b = NO_INPUT, c = NO_INPUT]) => {
    return (row) => calculate(a(row), b(row), c(row));
  };
  return { least: count, most: count, of };
}

const ordering = (holds: (order: number) => boolean): Definition =>
  ofValues(2, (a, b) => {
    const order = compare(a, b);
    return Number.isNaN(order) ? NaN : Number(holds(order));
  });

const datePart = (part: (date: Date) => number): Definition =>
  numeric(1, (serial) => part(dateOf(serial)));

const add = (a: number, b: number): number => a + b;

export const OPERATORS: Readonly<Record<string, Definition>> = {
  '+': numeric(2, add),
  '-': numeric(2, (a, b) => a - b),
  '*': numeric(2, (a, b) => a * b),
  '/': numeric(2, (a, b) => a / b),
  '^': numeric(2, power),
  negative: numeric(1, (a) => -a),
  percent: numeric(1, (a) => a / 100),
  '=': ofValues(2, (a, b) => Number(areEqual(a, b))),
  '<>': ofValues(2, (a, b) => Number(!areEqual(a, b))),
  '<': ordering((order) => order < 0),
  '<=': ordering((order) => order <= 0),
  '>': ordering((order) => order > 0),
  '>=': ordering((order) => order >= 0),
};

export const FUNCTIONS: Readonly<Record<string, Definition>> = {
  IF: { least: 2, most: 3, of: (inputs) => firstCase(inputs, 0) },
  IFS: { least: 2, most: Infinity, of: (inputs) => firstCase(inputs, NO_CASE) },
  SWITCH: { least: 3, most: Infinity, of: matchingCase },
  IFERROR: ofValues(2, (own, otherwise) =>
    Number.isNaN(own) || own === NO_CASE ? otherwise : own,
  ),
  AND: settledBy(0),
  OR: settledBy(1),
  NOT: numeric(1, (a) => (Number.isNaN(a) ? NaN : Number(a === 0))),
  ISBLANK: ofValues(1, (a) => Number(isBlank(a))),
  N: numeric(1, (a) => a || 0),

  SUM: folding(add, (sum) => sum),
  AVERAGE: folding(add, (sum, count) => sum / count),
  COUNT: folding(add, (_, count) => count),
  MIN: folding(Math.min),
  MAX: folding(Math.max),

  ROUND: numeric(2, round),
  ROUNDDOWN: numeric(2, roundDown),
  ROUNDUP: numeric(2, roundUp),
  INT: numeric(1, (a) => (a < 0 ? roundUp : roundDown)(a, 0)),
  MOD: numeric(2, (a, b) => a - b * Math.floor(a / b)),
  ABS: numeric(1, Math.abs),
  SQRT: numeric(1, Math.sqrt),
  POWER: numeric(2, power),
  EXP: numeric(1, exp),
  LN: numeric(1, log),
  LOG10: numeric(1, (a) => log(a) / Math.LN10),
  LOG: numeric(1, (a, base = 10) => log(a) / log(base), 2),

  DATE: numeric(3, serialOfDay),
  YEAR: datePart((date) => date.getUTCFullYear()),
  MONTH: datePart((date) => date.getUTCMonth() + 1),
  DAY: datePart((date) => date.getUTCDate()),
  HOUR: datePart((date) => date.getUTCHours()),
  MINUTE: datePart((date) => date.getUTCMinutes()),
  WEEKDAY: numeric(1, weekdayOf, 2),
  DAYS: numeric(2, (end, start) => completed(start, end, 'D')),
  DATEDIF: ofValues(3, (start, end, unit) =>
    completed(numberOf(start), numberOf(end), String(unit)),
  ),
};
