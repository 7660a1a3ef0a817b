import type { Declared } from '../../table/declared.ts';
import {
  BLANK_CODE,
  type Column,
  type DateColumn,
  type NumberColumn,
  type TextColumn,
} from '../../table/table.ts';
import { areWithin, kindToWrite } from '../dataset/date-kind.ts';
import { renumbered } from '../dataset/labels.ts';
import { highestCodeOf, labelCodes } from './declared-codes.ts';
import { isCategory, namesCode } from './is-category.ts';
import { numericLevels, stringLevels } from './levels.ts';
import { beyondOneDay, countsPeriods, timeScaleOf, timesOf, type TimeScale } from './time-scale.ts';
import { isDeclaredMissing, type NumericVariable, type Variable } from './variable.ts';

/** What decides how a variable is read: the steward's choice, or else a release's source. */
export interface Wanted {
  readonly chosen?: Column['type'];
  readonly source?: Pick<Column, 'type' | 'declared'>;
}

function described({ name, description }: Variable): Pick<Column, 'name' | 'description'> {
  return description === undefined ? { name } : { name, description };
}

function categoryOf(variable: Variable, source?: Declared): TextColumn {
  const { valueLabels, declared } = variable;
  const isString = variable.type === 'string';
  const text = { type: 'text', ...described(variable) } as const;
  if (isString && valueLabels.size === 0 && !declared.missing) {
    return { ...text, codes: variable.codes, labels: variable.texts, declared };
  }
  const { positions, codes: held } = isString
    ? stringLevels(variable)
    : numericLevels(variable, () => true);
  const { labels, codes } = labelCodes(variable, held, source);
  const column = { ...text, codes: positions, labels, declared: { ...declared, codes } };
  if (isString) return column;
  const highestCode = highestCodeOf(variable);
  return { ...column, cells: 'number', declared: { ...column.declared, highestCode } };
}

/** With `keepsCodes`, only the missing values become words. */
function amountsOf(
  variable: NumericVariable,
  keepsCodes: boolean,
  source?: Declared,
): NumberColumn {
  const { values, tags, valueLabels, declared } = variable;
  const plain = { type: 'number', ...described(variable), values, format: {} } as const;
  const highestCode = highestCodeOf(variable);
  if (valueLabels.size === 0 && !declared.missing && !tags) {
    return { ...plain, declared: { ...declared, highestCode } };
  }
  const levels = numericLevels(
    variable,
    (value) => Boolean(valueLabels.get(value)) || isDeclaredMissing(value, declared.missing),
  );
  const codes = labelCodes(variable, levels.codes, source).codes.map((entry) => {
    const { code, isMissing } = entry;
    const isAmount =
      typeof code === 'number' && !isMissing && (keepsCodes || !namesCode(variable, code));
    return isAmount ? { ...entry, label: String(code), isAmount } : entry;
  });
  const labels: string[] = [];
  const wordOf = codes.map(({ label, isAmount }) =>
    isAmount ? BLANK_CODE : labels.push(label) - 1,
  );
  const words = { codes: renumbered(levels.positions, wordOf), labels };
  const amounts = values.map((value, row) => (words.codes[row] === BLANK_CODE ? value : NaN));
  return {
    ...plain,
    values: amounts,
    ...(labels.length > 0 && { words }),
    declared: { ...declared, codes, highestCode },
  };
}

/** Undefined where the values are no dates or times of that scale. */
function asTimes(column: NumberColumn, scale: TimeScale | undefined): DateColumn | undefined {
  if (!scale) return undefined;
  const values = timesOf(column.values, scale);
  if (!areWithin(scale.kind, values)) return undefined;
  const dates = { ...column, type: 'date', values, format: { kind: scale.kind } } as const;
  return { ...dates, format: { kind: kindToWrite(dates) } };
}

/** A release's numbers that were pooled in part are labels, as they are in a spreadsheet. */
function hasPooledLabel({ valueLabels, declared }: Variable, source: Declared = {}): boolean {
  const isNew = (text: string): boolean =>
    !source.codes?.some((entry) => entry.valueLabel === text);
  return [...valueLabels].some(
    ([code, text]) =>
      text.startsWith('Other') && !isDeclaredMissing(code, declared.missing) && isNew(text),
  );
}

/** The table's view of a variable: labels in place of codes, and dates in place of counts. */
export function columnOf(variable: Variable, { chosen, source }: Wanted = {}): Column {
  const known = source?.declared;
  if (variable.type === 'string') return categoryOf(variable, known);
  const scale = timeScaleOf(variable.declared);
  if (scale) {
    const amounts = amountsOf(variable, false, known);
    // Durations stay numbers, also in a release where each is less than a day.
    if (source?.type === 'number' && timeScaleOf(known)) return amounts;
    if (chosen === 'number' && countsPeriods(variable.declared)) return amounts;
    return asTimes(amounts, scale) ?? asTimes(amounts, beyondOneDay(variable.declared)) ?? amounts;
  }
  const isLabels = source
    ? source.type === 'text' || hasPooledLabel(variable, known)
    : isCategory(variable);
  if (chosen === 'text' || (isLabels && chosen === undefined)) return categoryOf(variable, known);
  return amountsOf(variable, isLabels, known);
}
