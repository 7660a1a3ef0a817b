import { ranked } from '../../stats/lists.ts';
import { textColumn } from '../../table/build.ts';
import { cellAt } from '../../table/cells.ts';
import { partition, rowsWhere } from '../../table/rows.ts';
import type { Column, NumberColumn, NumericColumn, Table, TextColumn } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { joinRows } from '../../table/units.ts';
import { textFacts } from '../detect/facts.ts';
import type { Role } from '../recipe.ts';

/** A plain column that the method sees in place of a compound one, or of a part of it. */
export interface Part {
  readonly column: Column;
  readonly role: Role;
  /** For a code: the label to fall back on where too few people share this one. */
  parentOf?(label: string): string | undefined;
  /** It holds some of the column's own values, as the first part does. */
  readonly holdsValues?: true;
  /** Where it counts in another unit than the column: a bound of the column's, in that unit. */
  inOwnUnit?(bound: number): number;
  /** Its labels have passed the threshold for being shown, and need not again. */
  readonly isVetted?: true;
}

export interface Expansion {
  /** The first keeps the column's name. */
  readonly parts: readonly Part[];
  /** The column that new cells of the parts make up. They are among the columns of `table`. */
  collapse(parts: readonly Column[], table?: Table): Column;
}

/** Whether enough units hold these rows for what they share to be shown. A codec asks before it keeps any word or spelling. */
export type IsCommon = (rows: ArrayLike<number>) => boolean;

export interface Codec {
  /** Why a column of this kind has its role. It quotes no cell. */
  readonly reason: string;
  recognise(column: TextColumn): boolean;
  expand(column: TextColumn, isCommon: IsCommon): Expansion;
}

export function asItIs(column: Column, role: Role): Expansion {
  return { parts: [{ column, role }], collapse: ([released]) => released };
}

/** The share of the filled rows whose label passes the test. */
export function rowShare(column: TextColumn, passes: (label: string) => boolean): number {
  const { counts, filled } = textFacts(column);
  return (
    column.labels.reduce(
      (rows, label, code) => rows + (counts[code] > 0 && passes(label) ? counts[code] : 0),
      0,
    ) / filled
  );
}

/** Each row's label, turned into a number. */
export function numbersOfLabels(
  column: TextColumn,
  name: string,
  read: (label: string) => number,
): NumberColumn {
  const numbers = column.labels.map(read);
  const values = new Float64Array(column.codes.length).map(
    (_, row) => numbers[column.codes[row]] ?? NaN,
  );
  return { type: 'number', name, values, format: {} };
}

/** A column like `model` with other labels. Null is a blank. */
export function relabelled(
  model: Column,
  rowCount: number,
  labelIn: (row: number) => string | null,
): TextColumn {
  const texts = Array.from({ length: rowCount }, (_, row) => labelIn(row));
  return {
    ...textColumn(model.name, texts),
    ...(model.description !== undefined && { description: model.description }),
  };
}

export const lengthOf = (column: Column): number =>
  (column.type === 'text' ? column.codes : column.values).length;

/** Each cell as the source wrote it: a code such as 415.00 keeps its zeros. */
export function asLabels(column: Column): TextColumn {
  if (column.type === 'text') return column;
  const spelled = (row: number): string | null => {
    const cell = cellAt(column, row);
    if (typeof cell !== 'number' || column.type !== 'number')
      return cell === null ? null : String(cell);
    const decimals = column.decimals?.[row] ?? column.format.padDecimals;
    return decimals === undefined || Number(cell.toFixed(decimals)) !== cell
      ? String(cell)
      : cell.toFixed(decimals);
  };
  const labels = relabelled(column, lengthOf(column), spelled);
  return {
    ...labels,
    ...(column.type === 'number' && { cells: 'number' }),
    ...(column.declared && { declared: column.declared }),
  };
}

/** The rows that hold each of the column's labels. */
export function rowsOfLabels({
  codes,
  labels,
}: Pick<TextColumn, 'codes' | 'labels'>): Int32Array[] {
  return partition(
    allRows(codes.length),
    codes.map((code) => code + 1),
    labels.length + 1,
  ).slice(1);
}

/**
 * The spellings that are common, from the commonest down. `spellingOf` gives a label's spelling
 * without its amount, or undefined where it holds none.
 */
export function commonSpellings(
  column: TextColumn,
  spellingOf: (label: string) => string | undefined,
  isCommon: IsCommon,
): string[] {
  const holders = new Map<string, Int32Array[]>();
  rowsOfLabels(column).forEach((rows, code) => {
    const spelling = spellingOf(column.labels[code]);
    if (spelling === undefined) return;
    const earlier = holders.get(spelling);
    if (earlier) earlier.push(rows);
    else holders.set(spelling, [rows]);
  });
  const common = Array.from(holders, ([spelling, parts]) => ({
    spelling,
    rows: joinRows(parts),
  })).filter(({ rows }) => isCommon(rows));
  return ranked(common, ({ rows }) => rows.length).map(({ spelling }) => spelling);
}

/** Whether it is common for the column's numbers to have decimals. */
export function hasFractions({ values }: NumericColumn, isCommon: IsCommon): boolean {
  return isCommon(rowsWhere(values, (value) => value > Math.floor(value)));
}
