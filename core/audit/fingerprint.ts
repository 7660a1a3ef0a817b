import { createHash } from 'node:crypto';
import type { Column, Table } from '../table/table.ts';

/** MurmurHash3's finaliser: every input bit reaches every output bit. */
function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

function wordOfText(text: string): number {
  let word = text.length;
  for (let i = 0; i < text.length; i++) word = scramble(word + text.charCodeAt(i));
  return word;
}

/** One 32-bit word a cell; 0 for a blank. */
function wordsOf(column: Column): Int32Array {
  if (column.type === 'text') {
    const labelWords = column.labels.map(wordOfText);
    return column.codes.map((code) => labelWords[code] ?? 0);
  }
  // Single precision, since saving a file again often drops a number's last digits.
  const singles = new Float32Array(column.values.length);
  for (let i = 0; i < singles.length; i++) singles[i] = column.values[i] || 0;
  return new Int32Array(singles.buffer);
}

function fingerprintOf(column: Column): string {
  const words = wordsOf(column);
  let sum = 0;
  for (let i = 0; i < words.length; i++) sum += scramble(words[i]);
  return createHash('sha256').update(`${words.length} ${sum}`).digest('hex').slice(0, 16);
}

/** One fingerprint a column, blind to its name, the order of the rows and the file's format. */
export function fingerprintsOf(table: Table): string[] {
  return table.columns.map(fingerprintOf);
}

/** Whether more than half the narrower table's distinct columns are in the other table too. */
export function shareMostColumns(a: readonly string[], b: readonly string[]): boolean {
  const [first, second] = [new Set(a), new Set(b)];
  const shared = [...first].filter((fingerprint) => second.has(fingerprint)).length;
  return shared > Math.min(first.size, second.size) / 2;
}
