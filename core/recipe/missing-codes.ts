import { cellAt } from '../table/cells.ts';
import { BLANK_CODE, type Column, type NumericColumn } from '../table/table.ts';

type Codes = readonly (number | string)[];

export function missingTest(
  column: NumericColumn,
  codes: Codes,
): (value: number, row: number) => boolean {
  const [numbers, spellings] = [new Set(codes.map(Number)), new Set(codes.map(String))];
  if (column.type === 'number') return (value) => !Number.isNaN(value) && numbers.has(value);
  return (value, row) => {
    const iso = String(cellAt(column, row));
    return !Number.isNaN(value) && (spellings.has(iso) || spellings.has(iso.split('T')[0]));
  };
}

/** The column with a blank wherever it holds a code for "not known". */
export function withoutCodes(column: Column, codes: Codes): Column {
  if (codes.length === 0) return column;
  if (column.type === 'text') {
    const spellings = new Set(codes.map(String));
    const missing = column.labels.map((label) => spellings.has(label));
    return { ...column, codes: column.codes.map((code) => (missing[code] ? BLANK_CODE : code)) };
  }
  const isMissing = missingTest(column, codes);
  return {
    ...column,
    values: column.values.map((value, row) => (isMissing(value, row) ? NaN : value)),
  };
}
