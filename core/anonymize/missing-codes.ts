import { cellAt } from '../table/cells.ts';
import { BLANK_CODE, type Column } from '../table/table.ts';

/** The column with a blank wherever it holds a code for "not known". */
export function withoutCodes(column: Column, codes: readonly (number | string)[]): Column {
  if (codes.length === 0) return column;
  const spellings = new Set(codes.map(String));
  if (column.type === 'text') {
    const missing = column.labels.map((label) => spellings.has(label));
    return { ...column, codes: column.codes.map((code) => (missing[code] ? BLANK_CODE : code)) };
  }
  const numbers = new Set(codes.map(Number));
  const isMissing =
    column.type === 'number'
      ? (value: number): boolean => numbers.has(value)
      : (_: number, row: number): boolean => {
          const iso = String(cellAt(column, row));
          return spellings.has(iso) || spellings.has(iso.split('T')[0]);
        };
  return { ...column, values: column.values.map((v, row) => (isMissing(v, row) ? NaN : v)) };
}
