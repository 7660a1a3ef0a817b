import { partOf, type Progress } from '../../base/progress.ts';
import type { Column, ColumnType } from '../../table/table.ts';
import { quoted } from '../../wording/text.ts';
import type { Grid } from '../grid/grid.ts';
import type { Layout } from '../layout/layout.ts';
import type { Plan } from '../plan.ts';
import type { DateOrder, DecimalMark } from '../reading-options.ts';
import { Cells } from './cells.ts';
import { DATE_ORDER, DECIMAL_MARK, Settlement } from './convention.ts';
import { numericColumnOf, type Typed } from './numeric-column.ts';
import { StrayCells } from './strays.ts';
import { Survey } from './survey.ts';
import { textColumnOf } from './text-column.ts';

const TYPE_CHOICES = [
  { value: 'number', label: 'Numbers' },
  { value: 'date', label: 'Dates or times' },
  { value: 'text', label: 'Text' },
];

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

function settleMarks(
  all: readonly Typed[],
  separator: string | undefined,
  plan: Plan,
): Settlement<DecimalMark> {
  const numbers = all.filter(({ type }) => type === 'number');
  if (separator === ',') warnOfLists(numbers, plan);
  const evidence = new Map(numbers.map(({ name, survey }) => [name, survey.numbers.evidence]));
  const clues = {
    implied: impliedMark(numbers, separator),
    trustsPreferred: plan.preferred.separator === separator,
    mayDoubt: separator !== ',',
  };
  return new Settlement(DECIMAL_MARK, evidence, clues, plan);
}

function settleOrders(
  all: readonly Typed[],
  separator: string | undefined,
  plan: Plan,
): Settlement<DateOrder> {
  const dates = all.filter(({ type }) => type === 'date');
  const evidence = new Map(dates.map(({ name, survey }) => [name, survey.dates.evidence]));
  const clues = { trustsPreferred: plan.preferred.separator === separator };
  return new Settlement(DATE_ORDER, evidence, clues, plan);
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

  const marks = settleMarks(all, separator, plan);
  const orders = settleOrders(all, separator, plan);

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
