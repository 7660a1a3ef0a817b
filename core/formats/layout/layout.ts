import { InputError } from '../../base/errors.ts';
import { listed, quoted } from '../../wording/text.ts';
import { cellText } from '../grid/cell-text.ts';
import type { Grid, GridColumn } from '../grid/grid.ts';
import { EMPTY } from '../grid/kinds.ts';
import type { Plan } from '../plan.ts';
import { findBounds, type Bounds } from './bounds.ts';
import { skipsHidden } from './hidden.ts';
import { distinctNames, joinedNames } from './names.ts';
import { chooseRows, type Rows } from './rows.ts';

interface NamedColumn {
  readonly name: string;
  readonly column: GridColumn;
  readonly description?: string;
}

/** Which cells of a grid are the table. */
export interface Layout extends Rows {
  readonly headerRow: number | null;
  readonly columns: readonly NamedColumn[];
}

/** A cell merged down a column holds for each of its rows. */
function fillMergedCells(grid: Grid, { start, end }: Bounds, plan: Plan): void {
  const columns = new Map(grid.columns.map((column) => [column.position, column]));
  let filled = false;
  for (const { top, bottom, left } of grid.merges) {
    const first = grid.rowFrom(top);
    const column = columns.get(left);
    if (!column || first < start || grid.rowNumbers[first] !== top) continue;
    const last = Math.min(end, grid.rowFrom(bottom + 1));
    column.kinds.fill(column.kinds[first], first + 1, last);
    column.values.fill(column.values[first], first + 1, last);
    filled ||= last > first + 1;
  }
  if (filled)
    plan.inform('merged-cells', 'A cell merged down a column is read in each of its rows.');
}

const COMPARED_ROWS = 500;

/** A description is released as it is, so a row with a number or an answer in it is taken for a person's. */
function mayBeQuestion(
  grid: Grid,
  column: NamedColumn['column'],
  row: number,
  rows: Int32Array,
): boolean {
  const text = cellText(grid, column, row);
  const isAnswer = (other: number): boolean => cellText(grid, column, other) === text;
  if (!/[\p{L}\p{N}]/u.test(text)) return true;
  return /\p{L}/u.test(text) && !rows.subarray(0, COMPARED_ROWS).some(isAnswer);
}

/** Survey tools put each question under its column's name. */
function withQuestions(
  grid: Grid,
  { header, start }: Bounds,
  rows: Int32Array,
  columns: NamedColumn[],
): NamedColumn[] {
  const row = header.row > 0 ? grid.rowFrom(header.row + header.height) : start;
  const hasQuestions =
    row < start && columns.every(({ column }) => mayBeQuestion(grid, column, row, rows));
  if (!hasQuestions) return columns;
  return columns.map((each) => {
    const description = cellText(grid, each.column, row);
    return /\p{L}/u.test(description) && description !== each.name
      ? { ...each, description }
      : each;
  });
}

function withoutHidden(grid: Grid, columns: NamedColumn[], plan: Plan): NamedColumn[] {
  const hidden = columns.filter(({ column }) => grid.hiddenColumns.has(column.position));
  const which = listed(hidden.map(({ name }) => quoted(name)));
  return hidden.length > 0 && skipsHidden('hiddenColumns', which, plan)
    ? columns.filter((column) => !hidden.includes(column))
    : columns;
}

function chooseColumns(grid: Grid, bounds: Bounds, rows: Int32Array, plan: Plan): NamedColumn[] {
  const { header, isShifted } = bounds;
  const given = header.row > 0 ? joinedNames(grid, header.row, header.height) : [];
  if (isShifted) {
    given.unshift('');
    plan.warn(
      'shifted-header',
      'The header has one name fewer than every row has values. The first column is taken to be the unnamed one: check that the names fit.',
    );
  }
  const found = grid.columns
    .map((column, c) => ({ name: given[c] ?? '', column }))
    .filter(({ name, column }) => name !== '' || rows.some((row) => column.kinds[row] !== EMPTY));
  const names = distinctNames(
    found.map(({ name }) => name),
    found.map(({ column }) => column.position),
  );
  const made = names.filter((name, c) => name !== found[c].name).map(quoted);
  if (header.row > 0 && made.length > 0) {
    plan.inform('renamed-columns', `Blank or repeated names became ${listed(made)}.`);
  }
  const named = found.map(({ column }, c) => ({ name: names[c], column }));
  return withoutHidden(grid, withQuestions(grid, bounds, rows, named), plan);
}

export function findLayout(grid: Grid, plan: Plan): Layout {
  const bounds = findBounds(grid, plan);
  const { row, height } = bounds.header;
  fillMergedCells(grid, bounds, plan);
  const { rows, rowNumbers } = chooseRows(grid, bounds, plan);
  const columns = chooseColumns(grid, bounds, rows, plan);
  if (rows.length === 0 || columns.length === 0) {
    const where = row > 0 ? ` below the header in row ${row + height - 1}` : ' left to read';
    throw new InputError(
      `There is no table here: there are no rows of data${where}. Check that this is the right file, sheet and header row.`,
    );
  }
  return { headerRow: row > 0 ? row : null, rows, rowNumbers, columns };
}
