import type { ColumnType, DateColumn, NumberColumn, NumericColumn } from '../../table/table.ts';
import { listed, quoted } from '../../wording/text.ts';
import type { Plan } from '../plan.ts';
import type { DateOrder, DecimalMark } from '../reading-options.ts';
import { USUAL_LAST_YEAR } from '../spelling/parse-date.ts';
import { areCompactDates, fillFromNumbers, maySpellSerialDates } from './numbers-as-dates.ts';
import type { Survey } from './survey.ts';
import { writtenDecimals } from './written-decimals.ts';

/** A column whose type is settled, but whose cells are not yet read as that. */
export interface Typed {
  readonly name: string;
  readonly survey: Survey;
  readonly type: ColumnType;
}

function warnOfMixtures({ name, survey }: Typed, plan: Plan): void {
  const { marks, units } = survey.numbers;
  if (marks.choices.length > 1) {
    const message = `${quoted(name)} mixes decimal points and decimal commas. Check its values.`;
    plan.warn('mixed-decimal-marks', message, name);
  }
  const named = units.choices.filter((unit) => unit !== '');
  const hasBare = units.of('') > 0;
  if (named.length > 1 || (named[0] === '%' && hasBare)) {
    const mix = listed(hasBare ? [...named, 'bare numbers'] : named);
    const message = `${quoted(name)} mixes ${mix}. They are read as one quantity: check that they are.`;
    plan.warn('mixed-units', message, name);
  }
}

function numberColumnOf(typed: Typed, mark: DecimalMark, plan: Plan): NumberColumn {
  const { name, survey } = typed;
  const isChosen = plan.firmColumn(name).type !== undefined;
  const values = survey.numbers.values(mark, isChosen && survey.type === 'date');
  warnOfMixtures(typed, plan);
  if (!isChosen && maySpellSerialDates(name, values)) {
    const message = `${quoted(name)} may hold dates as a spreadsheet’s serial numbers. If so, read it as dates.`;
    plan.warn('serial-dates', message, name);
  }
  const format = survey.numbers.format(mark, values);
  const decimals = writtenDecimals(survey.cells, format.padDecimals !== undefined);
  return { type: 'number', name, values, format, ...(decimals && { decimals }) };
}

function dateColumnOf({ name, survey }: Typed, order: DateOrder, plan: Plan): DateColumn {
  const { dates, numbers, cells } = survey;
  const values = dates.values(order);
  const takesNumbers = plan.firmColumn(name).type === 'date' || dates.fit === 0;
  const compact =
    takesNumbers && fillFromNumbers(values, numbers.values('.'), cells.grid.dateSystem);
  if (dates.hasShortYears) {
    const value = plan.firmColumn(name).lastYear ?? USUAL_LAST_YEAR;
    plan.guess({ option: 'lastYear', column: name, label: 'Latest two-digit year', value });
    const message = `Two-digit years in ${quoted(name)} are read as ${value - 99} to ${value}.`;
    plan.inform('two-digit-years', message, name);
  }
  const { zones } = dates;
  if (zones) {
    const message = `Times in ${quoted(name)} carry a zone. They are read as local times, as they are written.`;
    plan.inform('time-zones', message, name);
  }
  const format = { ...compact, ...dates.format(order, values) };
  return { type: 'date', name, values, format, ...(zones && { zones }) };
}

/** Numbers that all spell a day, as 20240131 does, become dates. */
export function numericColumnOf(
  typed: Typed,
  mark: DecimalMark,
  order: DateOrder,
  plan: Plan,
): NumericColumn {
  if (typed.type === 'date') return dateColumnOf(typed, order, plan);
  const { name } = typed;
  const column = numberColumnOf(typed, mark, plan);
  const expected = plan.preferredColumn(name).type === 'date';
  const isOpen = plan.firmColumn(name).type === undefined;
  const wereNumbers = plan.isRelease && plan.preferredColumn(name).type === 'number';
  return isOpen && !wereNumbers && areCompactDates(name, column.values, expected)
    ? dateColumnOf(typed, order, plan)
    : column;
}
