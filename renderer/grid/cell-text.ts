import type { Cell } from '../../core/table/cells.ts';
import type { ColumnType } from '../../core/table/table.ts';

const LONGEST_NUMBER = 11;

/** A long fraction loses its last digits, never its exponent. Whole digits are never rounded. */
function numberText(value: number): string {
  const wholeDigits = Math.ceil(Math.log10(Math.abs(value) + 1));
  let text = String(value);
  for (let digits = LONGEST_NUMBER; digits >= Math.max(3, wholeDigits); digits--) {
    if (text.length > LONGEST_NUMBER) text = String(Number(value.toPrecision(digits)));
  }
  return text;
}

export function cellText(cell: Cell | undefined, type: ColumnType): string {
  if (typeof cell === 'number') return numberText(cell);
  return (type === 'date' ? cell?.replace('T', ' ') : cell) ?? '';
}
