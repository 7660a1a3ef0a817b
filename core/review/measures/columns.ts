import { levelsOf } from '../../anonymize/field-columns.ts';
import { textFacts } from '../../recipe/detect/facts.ts';
import type { Column, NumericColumn, Table, TextColumn } from '../../table/table.ts';

/** Two tables with the same columns, in the same order, with the same types and labels. */
export interface Pair {
  readonly original: Table;
  readonly release: Table;
}

export function isNumeric(column: Column): column is NumericColumn {
  return column.type !== 'text';
}

/** Numbers, or the codes of labels. */
export function cellsOf(column: Column): Float64Array | Int32Array {
  return column.type === 'text' ? column.codes : column.values;
}

/** Whether two cells differ. A blank differs from any value. */
export function varies(column: Column): boolean {
  const cells = cellsOf(column);
  for (let row = 1; row < cells.length; row++) {
    if (cells[row] !== cells[0] && !(Number.isNaN(cells[row]) && Number.isNaN(cells[0])))
      return true;
  }
  return false;
}

export function selectColumns(table: Table, names: readonly string[]): Table {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  return { ...table, columns: names.flatMap((name) => byName.get(name) ?? []) };
}

/** The columns of numbers or dates that vary in the original, each with its released values. */
export function numericPairs({
  original,
  release,
}: Pair): { before: NumericColumn; after: NumericColumn }[] {
  return original.columns.flatMap((before, position) => {
    const after = release.columns[position];
    return isNumeric(before) && isNumeric(after) && varies(before) ? [{ before, after }] : [];
  });
}

/** Those of `numericPairs` with no blank on either side. */
export function completePairs(pair: Pair): ReturnType<typeof numericPairs> {
  return numericPairs(pair).filter(
    ({ before, after }) => !before.values.includes(NaN) && !after.values.includes(NaN),
  );
}

/** The rows that are blank in none of the columns. */
export function completeRows(columns: readonly Float64Array[]): Int32Array {
  const rows = new Int32Array(columns[0].length);
  let count = 0;
  for (let row = 0; row < rows.length; row++) {
    let column = 0;
    while (column < columns.length && !Number.isNaN(columns[column][row])) column++;
    if (column === columns.length) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/** 1 where the label has this code, and 0 elsewhere. */
export function indicatorOf(codes: Int32Array, code: number): Float64Array {
  const marks = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) if (codes[row] === code) marks[row] = 1;
  return marks;
}

/** The indicator of the label that is commonest in `model`, which has the same labels. */
export function commonestIndicatorOf({ codes }: TextColumn, model: TextColumn): Float64Array {
  const { counts, commonest } = textFacts(model);
  return indicatorOf(codes, counts.indexOf(commonest));
}

/** Numbers, or the codes of labels, with NaN for a blank in either. */
export function numbersOrCodesOf(column: Column): Float64Array {
  return isNumeric(column) ? column.values : levelsOf(column).values;
}
