/** The facts of a system file that its reader and its writer share. */
export const RECORD = { variable: 2, labels: 3, labelled: 4, document: 6, extension: 7, end: 999 };
export const EXTENSION = {
  integers: 3,
  floats: 4,
  display: 11,
  longNames: 13,
  veryLongStrings: 14,
  encoding: 20,
  longStringLabels: 21,
  longStringMissing: 22,
};
export const BYTECODE = { padding: 0, end: 252, raw: 253, spaces: 254, missing: 255 };
/** The usual one: a code from 1 to 251 stands for that number less the bias. */
export const BIAS = 100;
/** Eight spaces, as two halves of four bytes. */
export const SPACES = 0x20202020;
export const SYSTEM_MISSING = -Number.MAX_VALUE;
/** A case is a row of elements of this many bytes: one for a number, and enough for a string. */
export const ELEMENT = 8;
/** The type of the variable records that stand for a string's further elements. */
export const CONTINUATION = -1;
export const WIDEST_STRING = 32_767;
export const WIDEST_SEGMENT = 255;

export const elementsOf = (width: number): number => Math.max(1, Math.ceil(width / ELEMENT));

/** A string past 255 bytes is stored as several: one for every 252 bytes, though each holds 255. */
export function segmentsOf(width: number): number[] {
  if (width <= WIDEST_SEGMENT) return [width];
  const full = Math.ceil(width / 252) - 1;
  return [...Array<number>(full).fill(WIDEST_SEGMENT), width - full * 252];
}
