import { counted } from '../../wording/text.ts';
import { rowsInWords } from '../grid/address.ts';
import { cellText, pooledText } from '../grid/cell-text.ts';
import type { Grid } from '../grid/grid.ts';
import { EMPTY, TEXT } from '../grid/kinds.ts';
import type { Plan } from '../plan.ts';
import { isErrorWord } from '../spelling/blank-words.ts';
import type { Bounds } from './bounds.ts';
import { skipsHidden } from './hidden.ts';
import { isTotalLabel } from './totals.ts';

const MOST_LABELS_SEARCHED = 50_000;
const LEAST_UNUSED_ROWS = 3;

export interface Rows {
  /** Stored rows of the grid. */
  readonly rows: Int32Array;
  readonly rowNumbers: Int32Array;
}

/** Every row of a release, the wholly blank ones too. */
function exactRows(grid: Grid, { start, end }: Bounds): Rows {
  const rowNumbers = new Int32Array(end - start + grid.blankRows.length);
  rowNumbers.set(grid.rowNumbers.subarray(start, end));
  rowNumbers.set(grid.blankRows, end - start);
  let next = start;
  const rows = rowNumbers.sort().map((n) => (grid.rowNumbers[next] === n ? next++ : grid.rowCount));
  return { rows, rowNumbers };
}

/** Rows that spell the header again, as at the top of each page of a printout. */
function repeatedHeaders(grid: Grid, { header, start, end }: Bounds): number[] {
  const top = grid.rowFrom(header.row);
  const named = grid.columns.filter(({ kinds }) => kinds[top] === TEXT);
  const repeats: number[] = [];
  if (header.row === 0 || named.length < 2) return repeats;
  for (let row = start; row < end; row++) {
    const isSame = ({ kinds, values }: (typeof named)[number]): boolean =>
      kinds[row] === TEXT && values[row] === values[top];
    if (isSame(named[0]) && named.every(isSame)) repeats.push(row);
  }
  return repeats;
}

function warnOfSubtotals(grid: Grid, rows: Int32Array, plan: Plan): void {
  const [first] = grid.columns;
  const ids = Array.from(
    { length: Math.min(first.texts.size, MOST_LABELS_SEARCHED) },
    (_, id) => id,
  );
  const totals = new Set(ids.filter((id) => isTotalLabel(pooledText(first, id))));
  if (totals.size === 0) return;
  const found = rows.filter((row) => first.kinds[row] === TEXT && totals.has(first.values[row]));
  if (found.length === 0) return;
  const where = rowsInWords(found.map((row) => grid.rowNumbers[row]));
  plan.warn(
    'totals-inside',
    `There may be totals inside the table, in ${where}. They are read as data: if they are totals, remove them from the source.`,
  );
}

/** A form that was numbered, or given formulas, further down than it was filled in. */
function warnOfUnusedRows(grid: Grid, rows: Int32Array, plan: Plan): void {
  const [, ...others] = grid.columns;
  const isUnused = (row: number): boolean =>
    others.every(
      (column) => column.kinds[row] === EMPTY || isErrorWord(cellText(grid, column, row)),
    );
  let end = rows.length;
  while (end > 0 && isUnused(rows[end - 1])) end--;
  const unused = rows.subarray(end).map((row) => grid.rowNumbers[row]);
  if (others.length < 2 || end === 0 || unused.length < LEAST_UNUSED_ROWS) return;
  plan.warn(
    'unused-rows',
    `Only the first column has values in ${rowsInWords(unused)}. They are read as data: if they are not, leave out ${counted(unused.length, 'more row')} at the end.`,
  );
}

function warnOfRaggedRows(grid: Grid, { header }: Bounds, rows: Int32Array, plan: Plan): void {
  const top = header.row === 0 ? rows[0] : grid.rowFrom(header.row + header.height - 1);
  const width = grid.widths[top];
  if (width === 0) return;
  const beyond = grid.columns.filter(({ position }) => position >= width);
  const warn = (isOdd: (row: number) => boolean, message: (where: string) => string): void => {
    const found = rows.filter(isOdd).map((row) => grid.rowNumbers[row]);
    if (found.length > 0) plan.warn('ragged-rows', message(rowsInWords(found)));
  };
  const fields = counted(width, 'field');
  warn(
    (row) => grid.widths[row] > width && beyond.some(({ kinds }) => kinds[row] !== EMPTY),
    (where) =>
      `There are more than ${fields} in ${where}. A separator inside a value, or a missing name in the header, may have shifted cells: check them.`,
  );
  const needed = Math.min(width, (grid.columns.at(-1)?.position ?? 0) + 1);
  warn(
    (row) => grid.widths[row] < needed,
    (where) =>
      `There are fewer than ${fields} in ${where}; the missing ones are read as blank. Check that the file is not cut short.`,
  );
}

/** The rows of the table: those within its bounds, less any that are not data. */
export function chooseRows(grid: Grid, bounds: Bounds, plan: Plan): Rows {
  if (bounds.isExact) return exactRows(grid, bounds);
  const { start, end } = bounds;
  const numberOf = (row: number): number => grid.rowNumbers[row];
  let rows = new Int32Array(end - start).map((_, i) => start + i);

  const repeats = new Set(repeatedHeaders(grid, bounds));
  if (repeats.size > 0) {
    rows = rows.filter((row) => !repeats.has(row));
    const where = rowsInWords([...repeats].map(numberOf));
    plan.warn('rows-left-out', `Left out as repeats of the header: ${where}.`);
  }
  const isHidden = (row: number): boolean => grid.hiddenRows.has(numberOf(row));
  const hidden = grid.hiddenRows.size > 0 ? rows.filter(isHidden).map(numberOf) : [];
  if (hidden.length > 0 && skipsHidden('hiddenRows', rowsInWords(hidden), plan)) {
    rows = rows.filter((row) => !isHidden(row));
  }
  const blank = end > start ? numberOf(end - 1) - numberOf(start) + 1 - (end - start) : 0;
  if (blank > 0) {
    plan.inform('blank-rows', `Left out: ${counted(blank, 'blank row')} inside the table.`);
  }
  warnOfSubtotals(grid, rows, plan);
  warnOfUnusedRows(grid, rows, plan);
  if (!bounds.isShifted) warnOfRaggedRows(grid, bounds, rows, plan);
  return { rows, rowNumbers: rows.map(numberOf) };
}
