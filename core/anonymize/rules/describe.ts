import { DAY_MS } from '../../table/table.ts';
import { quoted } from '../../wording/text.ts';
import type { Field } from '../field.ts';
import type { RuleSummary } from '../release.ts';
import { fieldsOf, type Rule, type SumRule, type Term } from './rule.ts';

export function describeRule(rule: Rule, fields: readonly Field[]): RuleSummary {
  const columns = fieldsOf(rule).map((position) => fields[position].name);
  // A sum is the same rule whichever of its columns is solved for.
  const named = rule.kind === 'sum' ? [...columns].sort() : columns;
  return {
    id: `${rule.kind}:${JSON.stringify(named)}`,
    kind: rule.kind,
    text: textOf(rule, fields),
    columns,
  };
}

function textOf(rule: Rule, fields: readonly Field[]): string {
  if (rule.kind === 'sum') return equationOf(rule, fields);
  const [first, second] = fieldsOf(rule).map((position) => quoted(fields[position].name));
  if (rule.kind === 'determines') return `${first} determines ${second}`;
  return `${first} is never ${fields[rule.earlier].kind === 'date' ? 'after' : 'above'} ${second}`;
}

/** Dates count in days. The offset stays unspoken, as it could be a value of the source. */
function equationOf({ total, parts, offset }: SumRule, fields: readonly Field[]): string {
  const unitOf = (position: number): number => (fields[position].kind === 'date' ? DAY_MS : 1);
  const spell = ({ field, weight }: Term, index: number): string => {
    const size = Number(((Math.abs(weight) * unitOf(field)) / unitOf(total)).toPrecision(4));
    const sign = weight < 0 ? '− ' : index > 0 ? '+ ' : '';
    return `${sign}${size === 1 ? '' : `${size} × `}${quoted(fields[field].name)}`;
  };
  const terms = [...parts].sort((a, b) => Math.sign(b.weight) - Math.sign(a.weight)).map(spell);
  return `${quoted(fields[total].name)} = ${terms.join(' ')}${offset === 0 ? '' : ' + a constant'}`;
}
