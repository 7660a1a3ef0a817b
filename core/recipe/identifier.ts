import type { Column, Table } from '../table/table.ts';
import { countDistinct } from './count-distinct.ts';
import { factsOf } from './detect/facts.ts';
import { findIdentifier } from './detect/find-identifier.ts';
import { ATTENDANT } from './detect/identifier-words.ts';
import { phraseOf } from './detect/words.ts';

/** A few ids entered twice are slips, and do not make a table one of several rows a person. */
const MOST_SLIPS = 0.01;

/** Why the column seems to identify people, in a sentence that quotes no cell; else null. */
export function identifierReason(column: Column): string | null {
  return findIdentifier(column)?.reason ?? null;
}

/** The id columns whose values repeat: a sign of several rows a person or household. */
export function repeatedIds(table: Table): { column: string; distinct: number }[] {
  const keys = table.columns.filter((column) => findIdentifier(column)?.isKey);
  // A manager's id repeats in any staff list. It counts only where no other id says whose row it is.
  const own = keys.filter(({ name }) => !ATTENDANT.test(phraseOf(name)));
  return (own.length > 0 ? own : keys).flatMap((column) => {
    const distinct = countDistinct(column);
    const repeats = distinct < factsOf(column).filled * (1 - MOST_SLIPS);
    return repeats ? [{ column: column.name, distinct }] : [];
  });
}
