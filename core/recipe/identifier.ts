import { remembered } from '../base/remembered.ts';
import type { Column, Table } from '../table/table.ts';
import { recogniseCodec } from './codecs/codecs.ts';
import { findIdentifier } from './detect/find-identifier.ts';
import { IDENTIFIERS, type Identifier } from './detect/identifiers.ts';
import { findReferences } from './detect/references.ts';
import { ordinaryColumns } from './ordinary-columns.ts';

/** Durations and lists of options seldom repeat, which alone makes them no identifiers. */
export function identifierOf(column: Column): Identifier | null {
  const found = findIdentifier(column);
  const isOnlyVaried = found === IDENTIFIERS.unique || found === IDENTIFIERS.freeText;
  return isOnlyVaried && column.type === 'text' && recogniseCodec(column) ? null : found;
}

/** By name, the columns that identify people: by their own values, or by holding other rows' ids. */
export const identifiersIn = remembered((table: Table): ReadonlyMap<string, Identifier> => {
  const columns = ordinaryColumns(table);
  const found = new Map<string, Identifier>();
  for (const column of columns) {
    const identifier = identifierOf(column);
    if (identifier) found.set(column.name, identifier);
  }
  const ids = columns.filter(({ name }) => found.has(name));
  const others = columns.filter(({ name }) => !found.has(name));
  for (const { name } of findReferences(others, ids)) found.set(name, IDENTIFIERS.reference);
  return found;
});
