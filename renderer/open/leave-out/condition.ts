import type { ColumnType } from '../../../core/table/table.ts';
import { bracketed, literal, unbracketed } from '../../../core/wording/formula.ts';

export type Test = '=' | '<>' | '>=' | '>' | '<=' | '<' | 'blank' | 'filled';

/** One line of menus. `value` is a label, a number's digits or an ISO date. */
export interface Clause {
  column: string;
  test: Test;
  value: string;
}

export interface Condition {
  join: 'AND' | 'OR';
  clauses: Clause[];
}

export type ColumnTypes = ReadonlyMap<string, ColumnType>;

const OF_BLANKS = { filled: 'is not blank', blank: 'is blank' };

/** A date's tests are those that also hold for the times of its day. */
export const TESTS: Record<ColumnType, Partial<Record<Test, string>>> = {
  text: { '=': 'is', '<>': 'is not', ...OF_BLANKS },
  number: {
    '>=': 'is at least',
    '>': 'is more than',
    '<=': 'is at most',
    '<': 'is less than',
    '=': 'is',
    '<>': 'is not',
    ...OF_BLANKS,
  },
  date: { '>=': 'is on or after', '<': 'is before', ...OF_BLANKS },
};

export const needsValue = (test: Test): boolean => !(test in OF_BLANKS);

export const isComplete = ({ column, test, value }: Clause): boolean =>
  column !== '' && (value !== '' || !needsValue(test));

function clauseText({ column, test, value }: Clause, types: ColumnTypes): string {
  const name = bracketed(column);
  if (test === 'blank') return `ISBLANK(${name})`;
  if (test === 'filled') return `NOT(ISBLANK(${name}))`;
  const type = types.get(column);
  if (type === 'date') return `${name}${test}DATE(${value.split('-').map(Number).join(',')})`;
  return name + test + literal(type === 'number' ? Number(value) : value);
}

/** The formula of the clauses that are filled in; undefined where none is. */
export function conditionText(
  { join, clauses }: Condition,
  types: ColumnTypes,
): string | undefined {
  const parts = clauses.filter(isComplete).map((clause) => clauseText(clause, types));
  return parts.length > 1 ? `${join}(${parts.join(',')})` : parts.at(0);
}

const CLAUSE =
  /(NOT\()?(ISBLANK\()?(\[(?:'[[\]#@']|[^\]])*\])(?:(<>|[<>]=?|=)(?:"((?:[^"]|"")*)"|DATE\((\d+,\d+,\d+)\)|([-+.\de]+)))?/g;

const isoDate = (parts: string): string =>
  parts
    .split(',')
    .map((part, at) => part.padStart(at === 0 ? 4 : 2, '0'))
    .join('-');

function clauseOf([, not, blank, name, sign, label, date, number]: RegExpMatchArray): Clause {
  const column = unbracketed(name);
  if (blank) return { column, test: not ? 'filled' : 'blank', value: '' };
  const value = date ? isoDate(date) : (label?.replaceAll('""', '"') ?? number ?? '');
  return { column, test: sign as Test, value };
}

/** The menus that give exactly this formula, if any do. */
export function conditionIn(where: string | undefined, types: ColumnTypes): Condition | undefined {
  const clauses = [...(where ?? '').matchAll(CLAUSE)].map(clauseOf);
  const condition: Condition = { join: where?.startsWith('OR(') ? 'OR' : 'AND', clauses };
  const isOnOffer = ({ column, test }: Clause): boolean => {
    const type = types.get(column);
    return type !== undefined && test in TESTS[type];
  };
  const isExact = clauses.every(isOnOffer) && conditionText(condition, types) === where;
  return isExact ? condition : undefined;
}
