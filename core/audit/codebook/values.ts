import { codingOf } from '../../formats/labelled/coding.ts';
import { compareCodes } from '../../formats/labelled/variable.ts';
import type { ColumnRecipe } from '../../recipe/recipe.ts';
import { cellAt, isoDate } from '../../table/cells.ts';
import type { Code } from '../../table/declared.ts';
import { extentOf } from '../../table/extent.ts';
import { keepValues } from '../../table/rows.ts';
import { BLANK_CODE, type Column, type NumericColumn } from '../../table/table.ts';

/** A label, a word or a code that some released row holds. */
export interface ValueEntry {
  /** What stands in the file. */
  readonly value: Code;
  /** What a code stands for. */
  readonly meaning?: string;
  readonly rows: number;
  readonly isMissing: boolean;
}

const byName = new Intl.Collator('en', { numeric: true });
const SIGNIFICANT_DIGITS = 12;

/** `written` is the column as its file holds it, which may be a bare code where `released` has a word. */
function labelEntries(
  released: Column,
  written: Column,
  missing: ReadonlySet<string>,
  hasCodes: boolean,
): ValueEntry[] {
  const { positions = new Int32Array(0), entries } = codingOf(written);
  const [rows, lastRow] = [new Int32Array(entries.length), new Int32Array(entries.length)];
  positions.forEach((position, row) => {
    if (position === BLANK_CODE) return;
    rows[position]++;
    lastRow[position] = row;
  });
  return entries.map(({ code, label: own, isMissing }, at) => {
    const value = hasCodes ? (code ?? own) : own;
    const label = String(cellAt(released, lastRow[at]));
    return {
      value,
      ...(String(value) !== label && { meaning: label }),
      rows: rows[at],
      isMissing: isMissing === true || missing.has(label),
    };
  });
}

/** The numbers and dates that mean something of their own: missing codes, and labelled amounts. */
function amountEntries(column: NumericColumn, missing: ReadonlySet<string>): ValueEntry[] {
  const declared = column.declared?.codes?.filter(({ isAmount }) => isAmount) ?? [];
  const labelled = new Map(declared.map((entry) => [String(entry.code), entry]));
  if (missing.size + labelled.size === 0) return [];
  const rows = new Map<Code, number>();
  column.values.forEach((amount, row) => {
    const cell = Number.isNaN(amount) ? null : cellAt(column, row);
    if (cell === null || !(missing.has(String(cell)) || labelled.has(String(cell)))) return;
    rows.set(cell, (rows.get(cell) ?? 0) + 1);
  });
  return [...rows].map(([value, count]) => {
    const entry = labelled.get(String(value));
    const isMissing = entry?.isMissing === true || missing.has(String(value));
    return { value, meaning: entry?.valueLabel, rows: count, isMissing };
  });
}

/** Sorted afresh, since the order of a column's labels is that of the source's rows. */
export function valueEntries(
  released: Column,
  written: Column,
  settings: ColumnRecipe,
  hasCodes: boolean,
): ValueEntry[] {
  const missing = new Set(settings.keepMissingCodes ? settings.missingCodes?.map(String) : []);
  const amounts =
    released.type === 'text' || written.type === 'text' ? [] : amountEntries(released, missing);
  return [...labelEntries(released, written, missing, hasCodes), ...amounts].sort(
    ({ value: a }, { value: b }) =>
      typeof a === 'string' && typeof b === 'string' ? byName.compare(a, b) : compareCodes(a, b),
  );
}

/** The least and the greatest released value, missing codes aside. */
export function rangeOf(column: Column, entries: readonly ValueEntry[]): string | undefined {
  if (column.type === 'text') return undefined;
  const spelled = (value: number): string =>
    column.type === 'date'
      ? isoDate(value, column.format.kind)
      : String(Number(value.toPrecision(SIGNIFICANT_DIGITS)));
  const codes = new Set(entries.flatMap((entry) => (entry.isMissing ? String(entry.value) : [])));
  const isValid = (value: number): boolean =>
    !Number.isNaN(value) && (codes.size === 0 || !codes.has(spelled(value)));
  const { filled, min, max } = extentOf(keepValues(column.values, isValid));
  if (filled === 0) return undefined;
  return min === max ? spelled(min) : `${spelled(min)} to ${spelled(max)}`;
}
