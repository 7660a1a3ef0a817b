import type { Column } from '../table/table.ts';
import { recogniseCodec } from './codecs/codecs.ts';
import { findIdentifier } from './detect/find-identifier.ts';
import { IDENTIFIERS, type Identifier } from './detect/identifiers.ts';

/** Durations and lists of options seldom repeat, which alone makes them no identifiers. */
export function identifierOf(column: Column): Identifier | null {
  const found = findIdentifier(column);
  const isOnlyVaried = found === IDENTIFIERS.unique || found === IDENTIFIERS.freeText;
  return isOnlyVaried && column.type === 'text' && recogniseCodec(column) ? null : found;
}

/** Why the column seems to identify people, in a sentence that quotes no cell; else null. */
export function identifierReason(column: Column): string | null {
  return identifierOf(column)?.reason ?? null;
}
