import { correlationOf } from '../../stats/correlation.ts';
import { spreadRows } from '../../table/rows.ts';
import { takeValues } from '../../table/take.ts';
import type { Field } from '../field.ts';
import { calculatorOf, isComputed, type Rule } from './kinds.ts';
import { isNear, nearlyAlways } from './rule.ts';

const SAMPLE_ROWS = 2000;
const STRONG = 0.3;

/** Whether another column follows the result more closely than any of its inputs, as tax does a total income. */
function explainsOthers({ fields: members }: Rule, fields: readonly Field[]): boolean {
  const rows = spreadRows(fields[0].values.length, SAMPLE_ROWS);
  const samples = members.map((member) => takeValues(fields[member].values, rows));
  return fields.some(({ values }, other) => {
    if (members.includes(other) || !isNear(other, members[0])) return false;
    const [own, ...inputs] = samples.map((sample) =>
      Math.abs(correlationOf(sample, takeValues(values, rows)) ?? 0),
    );
    return own > Math.max(STRONG, ...inputs);
  });
}

/** The computed fields that the model can do without: wherever one is filled, its inputs are. */
export function leftOutFields(rules: readonly Rule[], fields: readonly Field[]): number[] {
  return rules.filter(isComputed).flatMap((rule) => {
    const [calculate, { values }] = [calculatorOf(rule, fields), fields[rule.fields[0]]];
    const canBeWorkedOut = (row: number): boolean | null =>
      Number.isNaN(values[row]) ? null : !Number.isNaN(calculate(row));
    const isSpare = rule.fields.length === 2 || !explainsOthers(rule, fields);
    return isSpare && nearlyAlways(values.length, canBeWorkedOut, 0.005) ? [rule.fields[0]] : [];
  });
}
