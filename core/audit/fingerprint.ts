import { scramble, wordsOf } from '../table/hash.ts';
import type { Column, Table } from '../table/table.ts';
import { sha256Of } from './sha256.ts';

function fingerprintOf(column: Column): string {
  const words = wordsOf(column);
  let sum = 0;
  for (let i = 0; i < words.length; i++) sum += scramble(words[i]);
  return sha256Of(`${words.length} ${sum}`).slice(0, 16);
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
