import { remembered } from '../../base/remembered.ts';
import type { Column, NumericColumn, TextColumn } from '../../table/table.ts';
import { holdsClusterCodes } from '../detect/clusters.ts';
import { factsOf, numberFacts, shareOf, textFacts } from '../detect/facts.ts';
import { findIdentifier } from '../detect/find-identifier.ts';
import {
  ATTENDANT,
  BARE_ID,
  ONLY_PERSON,
  PERSON_ID,
  PERSON_NUMBER,
  PERSON_WORD,
  RECORD_ID,
  THING_NUMBER,
} from '../detect/identifier-words.ts';
import { POSTCODE, QUANTITY, THINGS } from '../detect/meaning-words.ts';
import { isEvenlyHeld } from '../detect/named-identifier.ts';
import { looksLikeSerials } from '../detect/number-identifier.ts';
import { withoutOddCells } from '../detect/odd-cells.ts';
import { isAnyWeight } from '../detect/weights.ts';
import { isCalled, phraseOfDescription } from '../detect/words.ts';
import { BIRTH, HOUSEHOLD, NO_PERSON, SEX, TIME } from './unit-words.ts';

/**
 * What a column could be to a unit, by its own name and values.
 * - `unit id`: the id of a person or household.
 * - `some id`: an id, of no one knows what.
 * - `code`: numbers or codes that look like ids.
 * - `label`: a name or other text, which strangers can share.
 */
export type KeyKind = 'unit id' | 'some id' | 'code' | 'label';

export const FEWEST_UNITS = 20;

/** Null for an amount, a date, or the code of something that is no person. */
export const keyKindOf = remembered((whole: Column): KeyKind | null => {
  if (!holdsCodes(whole)) return null;
  const column = withoutOddCells(whole);
  const identifier = findIdentifier(column);
  // A stay or a visit is one person's too, whatever else its name suggests.
  if (namesNoPerson(column) && !(identifier?.isKey && isCalled(RECORD_ID, column))) return null;
  if (identifier?.isKey) return namesUnit(column) ? 'unit id' : 'some id';
  const facts = factsOf(column);
  if (!identifier && !(facts.distinct >= FEWEST_UNITS && isEvenlyHeld(facts))) return null;
  if (column.type === 'text') return !identifier && hasDigits(column) ? 'code' : 'label';
  return looksLikeIds(column) ? 'code' : null;
});

/** Quick to ask of every column of a wide table, since the name is tested first. */
export function isIdByName(column: Column): boolean {
  if (!namesUnit(column) && !isCalled(PERSON_ID, column)) return false;
  const kind = keyKindOf(column);
  return kind === 'unit id' || kind === 'some id';
}

/** `keyKindOf` for a number that starts again in each cluster, and so has few values. */
export function innerKindOf(column: Column): KeyKind | null {
  if (!holdsCodes(column) || namesNoPerson(column)) return null;
  const isNumbered = isCalled(ONLY_PERSON, column) || isCalled(PERSON_NUMBER, column);
  if (isNumbered && namesUnit(column)) return 'unit id';
  const isSerial =
    column.type === 'number' &&
    factsOf(column).distinct >= FEWEST_UNITS / 4 &&
    looksLikeSerials(numberFacts(column));
  return keyKindOf(column) ?? (isSerial ? 'code' : null);
}

/** Whether ids could be handed out afresh for each of its values, as in each village but not each year. */
export function mayEncloseIds(column: Column): boolean {
  if (!holdsCodes(column)) return false;
  return isPlace(column) || !(isAmount(column) || isCalled(TIME, column) || namesUnit(column));
}

/** Or some other thing that many people have in common, such as an employer or a diagnosis. */
export function isPlace(column: Column): boolean {
  return isCalled(THINGS, column) || isCalled(NO_PERSON, column) || holdsClusterCodes(column);
}

export function isSexOrBirth(column: Column): boolean {
  return isCalled(SEX, column) || isCalled(BIRTH, column);
}

const holdsCodes = remembered((column: Column): boolean => {
  if (column.type !== 'number') return column.type === 'text';
  const { sorted, isWhole } = numberFacts(column);
  return isWhole || sorted.filter(Number.isInteger).length >= 0.98 * sorted.length;
});

function isAmount(column: Column): boolean {
  return isCalled(QUANTITY, column) || isAnyWeight(column);
}

function namesUnit(column: Column): boolean {
  return [HOUSEHOLD, PERSON_WORD, BARE_ID].some((pattern) => isCalled(pattern, column));
}

function namesNoPerson(column: Column): boolean {
  if (isAmount(column) || isCalled(ATTENDANT, column)) return true;
  if (namesUnit(column) && !isCalled(BARE_ID, column)) return false;
  if (isPlace(column) || isCalled(POSTCODE, column) || isCalled(TIME, column)) return true;
  const described = phraseOfDescription(column.description ?? '');
  if (HOUSEHOLD.test(described) || PERSON_WORD.test(described)) return false;
  return [NO_PERSON, ATTENDANT, THINGS, POSTCODE].some((pattern) => pattern.test(described));
}

function hasDigits(column: TextColumn): boolean {
  return shareOf(textFacts(column).labels, (label) => /\d/.test(label)) > 0.5;
}

/** An amount is neither called a number, nor dense or of one width, nor met in rising order. */
function looksLikeIds(column: NumericColumn): boolean {
  if (isCalled(THING_NUMBER, column) || looksLikeSerials(numberFacts(column))) return true;
  const { values } = column;
  let [rises, falls] = [0, 0];
  for (let row = 1; row < values.length; row++) {
    if (values[row] > values[row - 1]) rises++;
    if (values[row] < values[row - 1]) falls++;
  }
  return falls <= rises / 10;
}
