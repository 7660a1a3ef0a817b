import type { Column, Table } from '../table/table.ts';
import { countDistinct } from './count-distinct.ts';
import { factsOf } from './detect/facts.ts';
import { findIdentifier } from './detect/find-identifier.ts';

/** A few ids entered twice are slips, and do not make a table one of several rows a person. */
const MOST_SLIPS = 0.01;

/** Why the column seems to identify people, in a sentence that quotes no cell; else null. */
export function identifierReason(column: Column): string | null {
  return findIdentifier(column)?.reason ?? null;
}

/** The id columns whose values repeat: a sign of several rows a person or household. */
export function repeatedIds(table: Table): { column: string; distinct: number }[] {
  return table.columns.flatMap((column) => {
    if (!findIdentifier(column)?.isKey) return [];
    const distinct = countDistinct(column);
    const repeats = distinct < factsOf(column).filled * (1 - MOST_SLIPS);
    return repeats ? [{ column: column.name, distinct }] : [];
  });
}
