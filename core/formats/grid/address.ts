import { count, listed } from '../../wording/text.ts';

/** 0 as "A", 26 as "AA". */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** "B7" as column 1 and row 7. */
export function parseAddress(address: string): { column: number; row: number } {
  const [, letters = '', digits = ''] = /^\$?([A-Z]+)\$?(\d+)$/.exec(address) ?? [];
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { column: column - 1, row: Number(digits) };
}

/** Rising row numbers as "row 3" or "rows 1 to 4 and 9". */
export function rowsInWords(rowNumbers: ArrayLike<number>): string {
  const runs: string[] = [];
  for (let first = 0, i = 0; i < rowNumbers.length; i++) {
    if (rowNumbers[i + 1] === rowNumbers[i] + 1) continue;
    const last = count(rowNumbers[i]);
    runs.push(first === i ? last : `${count(rowNumbers[first])} to ${last}`);
    first = i + 1;
  }
  return `${rowNumbers.length === 1 ? 'row' : 'rows'} ${listed(runs)}`;
}
