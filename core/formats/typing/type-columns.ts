import { partOf, type Progress } from '../../base/progress.ts';
import type { Column, ColumnType, DateColumn, NumberColumn } from '../../table/table.ts';
import { listed, quoted } from '../../wording/text.ts';
import type { Grid } from '../grid/grid.ts';
import type { Layout } from '../layout/layout.ts';
import type { Plan } from '../plan.ts';
import type { DateOrder, DecimalMark } from '../reading-options.ts';
import { USUAL_LAST_YEAR } from '../spelling/parse-date.ts';
import { Cells } from './cells.ts';
import { DATE_ORDER, DECIMAL_MARK, Settlement } from './convention.ts';
import { areCompactDates, fillFromNumbers, maySpellSerialDates } from './numbers-as-dates.ts';
import { StrayCells } from './strays.ts';
import { Survey } from './survey.ts';
import { textColumnOf } from './text-column.ts';
import { writtenDecimals } from './written-decimals.ts';

const TYPE_CHOICES = [
  { value: 'number', label: 'Numbers' },
  { value: 'date', label: 'Dates or times' },
  { value: 'text', label: 'Text' },
];

interface Typed {
  readonly name: string;
  readonly survey: Survey;
  readonly type: ColumnType;
}

function typeOf(name: string, survey: Survey, plan: Plan): ColumnType {
  const firm = plan.firmColumn(name).type;
  // A recipe that had such a column as times of day keeps it so.
  if (!firm && survey.holdsDurations && plan.preferredColumn(name).type !== 'date') return 'text';
  if (firm !== undefined || !plan.isRelease) return firm ?? survey.type;
  const hasPooledLabel = survey.words.length === 1 && survey.words[0].startsWith('Other');
  return hasPooledLabel || plan.preferredColumn(name).type === 'text' ? 'text' : survey.type;
}

function impliedMark(numbers: readonly Typed[], separator?: string): DecimalMark | undefined {
  if (separator === ',') return '.';
  const examples = numbers.flatMap(({ survey }) => survey.numbers.evidence.example ?? []);
  return separator === ';' && examples.every((example) => example.includes(',')) ? ',' : undefined;
}

/** Between semicolons a decimal comma is to be expected; between commas it is not. */
function warnOfLists(numbers: readonly Typed[], plan: Plan): void {
  for (const { name, survey } of numbers) {
    if (plan.isRelease || plan.firmColumn(name).type || !survey.numbers.mayBeLists()) continue;
    const message = `${quoted(name)} is read as numbers with a decimal comma. If a cell such as 1,3 lists two answers, read the column as text.`;
    plan.warn('lists-as-numbers', message, name);
  }
}

function numberColumnOf({ name, survey }: Typed, mark: DecimalMark, plan: Plan): NumberColumn {
  const { numbers } = survey;
  const firm = plan.firmColumn(name).type !== undefined;
  const values = numbers.values(mark, firm && survey.type === 'date');
  const warn = (code: string, rest: string): void =>
    plan.warn(code, `${quoted(name)} ${rest}`, name);
  if (numbers.marks.choices.length > 1) {
    warn('mixed-decimal-marks', 'mixes decimal points and decimal commas. Check its values.');
  }
  const units = numbers.units.choices.filter((unit) => unit !== '');
  if (units.length > 1 || (units[0] === '%' && numbers.units.of('') > 0)) {
    const mix = listed([...units, ...(numbers.units.of('') > 0 ? ['bare numbers'] : [])]);
    warn('mixed-units', `mixes ${mix}. They are read as one quantity: check that they are.`);
  }
  if (!firm && maySpellSerialDates(name, values)) {
    warn(
      'serial-dates',
      'may hold dates as a spreadsheet’s serial numbers. If so, read it as dates.',
    );
  }
  const format = numbers.format(mark, values);
  const decimals = writtenDecimals(survey.cells, format.padDecimals !== undefined);
  return {
    type: 'number',
    name,
    values,
    format,
    ...(decimals && { decimals }),
  };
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

function numericColumnOf(typed: Typed, mark: DecimalMark, order: DateOrder, plan: Plan): Column {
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

/** Gives each column its type from all of its cells, and reads them as that. */
export function typeColumns(
  grid: Grid,
  layout: Layout,
  separator: string | undefined,
  plan: Plan,
  progress: Progress,
): Column[] {
  const steps = layout.columns.length * 2;
  const step = (index: number): Progress => {
    progress(index / steps);
    return partOf(progress, index / steps, (index + 1) / steps);
  };
  const all = layout.columns.map(({ name, column }, i): Typed => {
    const cells = new Cells(name, grid, column, layout.rows);
    const survey = new Survey(cells, plan.firmColumn(name), step(i));
    return { name, survey, type: typeOf(name, survey, plan) };
  });

  const numbers = all.filter(({ type }) => type === 'number');
  const dates = all.filter(({ type }) => type === 'date');
  if (separator === ',') warnOfLists(numbers, plan);
  const trustsPreferred = plan.preferred.separator === separator;
  const marks = new Settlement(
    DECIMAL_MARK,
    new Map(numbers.map(({ name, survey }) => [name, survey.numbers.evidence])),
    { implied: impliedMark(numbers, separator), trustsPreferred, mayDoubt: separator !== ',' },
    plan,
  );
  const orders = new Settlement(
    DATE_ORDER,
    new Map(dates.map(({ name, survey }) => [name, survey.dates.evidence])),
    { trustsPreferred },
    plan,
  );

  const strays = new StrayCells(plan);
  const columns = all.map((typed, i) => {
    const { name, survey, type } = typed;
    const part = step(all.length + i);
    const column =
      type === 'text'
        ? textColumnOf(survey.cells, plan, part)
        : numericColumnOf(typed, marks.of(name), orders.of(name), plan);
    const value = column.type;
    plan.guess({ option: 'type', column: name, label: 'Type', value, choices: TYPE_CHOICES });
    const { description } = layout.columns[i];
    return { ...strays.withWords(survey.cells, column), ...(description && { description }) };
  });
  strays.report();
  return columns;
}
