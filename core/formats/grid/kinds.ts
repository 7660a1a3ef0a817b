/**
 * A cell of the grid is a kind and a number. Nearly every cell of a large file is a plain number,
 * whose kind keeps enough of its spelling to write it out again, so it needs no string.
 */

export const EMPTY = 0;
/** The number is a position in the column's texts. */
export const TEXT = 1;
/** The number is 0 or 1. */
export const BOOLEAN = 2;
/** Plus the count of decimals: digits with a decimal point, or a whole number. */
export const POINT = 32;
/** Plus the count of decimals: digits with a decimal comma. */
export const COMMA = 64;
/** In place of the count of decimals: more digits than a number holds, or an exponent. */
export const FREE_FORM = 31;
/** Plus a position in the grid's formats: a workbook's own number or date. */
export const NATIVE = 96;
export const MOST_FORMATS = 2 ** 16 - NATIVE;

export function isPlain(kind: number): boolean {
  return kind >= POINT && kind < NATIVE;
}

export function decimalsOfKind(kind: number): number {
  return kind - (kind < COMMA ? POINT : COMMA);
}
