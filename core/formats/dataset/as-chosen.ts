import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import { cellAt } from '../../table/cells.ts';
import type { Column, TextColumn } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { quoted } from '../../wording/text.ts';
import { Grid } from '../grid/grid.ts';
import { EMPTY } from '../grid/kinds.ts';
import type { Plan } from '../plan.ts';
import { isBlankLabel } from '../spelling/blank-words.ts';
import { areCompactDates } from '../typing/numbers-as-dates.ts';
import { typeColumns } from '../typing/type-columns.ts';
import { keptMetadata } from './kept-metadata.ts';
import { relabelled, textColumnFrom } from './labels.ts';

const TYPE_LABELS = { number: 'Numbers', date: 'Dates or times', text: 'Text' } as const;
const BLANK_WORD_CHOICES = [
  { value: 'blank', label: 'Blank' },
  { value: 'label', label: 'A label' },
];

/** Types the cells as a spreadsheet's would be, with the same guesses and questions. */
function parsed(column: Column, rowCount: number, plan: Plan, progress: Progress): Column {
  const grid = new Grid();
  for (let row = 0; row < rowCount; row++) {
    // A grid would leave out a row that nothing was put in.
    grid.put(0, EMPTY, 0);
    grid.putText(0, String(cellAt(column, row) ?? ''));
    grid.endRow(row + 1);
  }
  const rows = allRows(rowCount);
  const layout = {
    headerRow: null,
    rows,
    rowNumbers: grid.rowNumbers.subarray(0, rowCount),
    columns: [{ name: column.name, column: grid.columns[0] }],
  };
  return typeColumns(grid, layout, undefined, plan, progress)[0];
}

/** The file has its own way to say blank, so NA is a label until the steward says otherwise. */
function withBlankWords(column: TextColumn, plan: Plan): TextColumn {
  const { name, labels } = column;
  const found = labels.filter(isBlankLabel);
  if (found.length === 0) return column;
  const value = plan.firmColumn(name).blankWords ?? 'label';
  const label = `Meaning of ${found.slice(0, 3).join(', ')}`;
  plan.guess({ option: 'blankWords', column: name, label, value, choices: BLANK_WORD_CHOICES });
  if (value === 'label') return column;
  return {
    ...column,
    ...relabelled(column.codes, labels, (each) => (isBlankLabel(each) ? '' : each)),
  };
}

function typesOf(column: Column): Column['type'][] {
  if (column.type === 'date') return ['date', 'text'];
  if (column.type === 'number') {
    const mayBeDates =
      column.values.some((value) => value > 0) && areCompactDates('', column.values, true);
    return mayBeDates ? ['number', 'date', 'text'] : ['number', 'text'];
  }
  return ['number', 'date', 'text'];
}

/** The column in the type that the steward chose for it, which is offered as a guess. */
export function asChosen(
  column: Column,
  ownTypes: readonly Column['type'][] | undefined,
  plan: Plan,
  progress: Progress,
): Column {
  const { name } = column;
  const types = ownTypes ?? typesOf(column);
  const value = plan.firmColumn(name).type ?? column.type;
  if (!types.includes(value)) {
    const own = types.map((type) => TYPE_LABELS[type].toLowerCase()).join(' or ');
    throw new InputError(
      `${quoted(name)} cannot be read as ${TYPE_LABELS[value].toLowerCase()}. Read it as ${own}, or convert it in the program that made the file.`,
    );
  }
  const kept = keptMetadata(column);
  const rowCount = column.type === 'text' ? column.codes.length : column.values.length;
  if (value !== column.type && value !== 'text') {
    return { ...parsed(column, rowCount, plan, progress), ...kept };
  }
  const choices = types.map((type) => ({ value: type, label: TYPE_LABELS[type] }));
  plan.guess({ option: 'type', column: name, label: 'Type', value, choices });
  if (column.type === 'text') return withBlankWords(column, plan);
  return value === 'text' ? { ...textColumnFrom(column), ...kept } : column;
}
