import type { Column } from '../../table/table.ts';
import { numberFacts, textFacts } from './facts.ts';
import { IDENTIFIERS, type Identifier } from './identifiers.ts';
import { numberIdentifier } from './number-identifier.ts';
import { textIdentifier } from './text-identifier.ts';
import { phraseOfColumn, phraseOfDescription } from './words.ts';

/** A name alone never makes an identifier: the values must bear it out. */
export function findIdentifier(column: Column): Identifier | null {
  if (column.type === 'date') return null;
  const under = (phrase: string): Identifier | null =>
    column.type === 'text'
      ? textIdentifier(phrase, textFacts(column))
      : numberIdentifier(phrase, numberFacts(column));
  // A short name such as "mrn2" may hide what its label says.
  const { description } = column;
  const described = description === undefined ? null : under(phraseOfDescription(description));
  return (
    under(phraseOfColumn(column)) ?? (described === IDENTIFIERS.recordNumber ? null : described)
  );
}
