import type { Column } from '../../table/table.ts';
import { numberFacts, textFacts } from './facts.ts';
import type { Identifier } from './identifiers.ts';
import { numberIdentifier } from './number-identifier.ts';
import { textIdentifier } from './text-identifier.ts';
import { phraseOf } from './words.ts';

/** A name alone never makes an identifier: the values must bear it out. */
export function findIdentifier(column: Column): Identifier | null {
  if (column.type === 'date') return null;
  const phrase = phraseOf(column.name);
  return column.type === 'text'
    ? textIdentifier(phrase, textFacts(column))
    : numberIdentifier(phrase, numberFacts(column));
}
