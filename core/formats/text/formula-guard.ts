/**
 * Excel runs a CSV field that starts with = + - or @ as a formula, quoted or not. An apostrophe
 * in front keeps it text. Reading takes one off again, so that a label comes back as it was.
 */

const APOSTROPHE = 0x27;
const FORMULA = /^'*[=+\-@]/;
const HARMLESS = /^([-+]+|-\d+([.,]\d+)?)$/;

/** Where Excel expects another separator, it ignores our quotes and starts a cell at each of these. */
const INNER_FORMULA = /(?<=[;,\t\r\n])['"]*[=+\-@][^;,\t\r\n]*/g;

function guardedStart(label: string): string {
  return FORMULA.test(label) && !HARMLESS.test(label) ? `'${label}` : label;
}

export function guarded(label: string): string {
  return guardedStart(label).replace(INNER_FORMULA, (cell) =>
    HARMLESS.test(cell) ? cell : `'${cell}`,
  );
}

/** Takes off the guards that stand inside a label. */
export function unguardedInside(label: string): string {
  return label.replace(INNER_FORMULA, (cell) => cell.replace(/^'/, ''));
}

/** 1 where the field starts with a guarding apostrophe; otherwise 0. */
export function escapeLength(bytes: Buffer, start: number, end: number): number {
  return start < end && bytes[start] === APOSTROPHE
    ? Number(FORMULA.test(bytes.toString('latin1', start, end)))
    : 0;
}
