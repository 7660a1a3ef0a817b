import { MIN_SHARED } from '../recipe.ts';
import type { Facts } from './facts.ts';
import * as words from './identifier-words.ts';
import { IDENTIFIERS, type Identifier } from './identifiers.ts';
import { CLINICAL_OR_CODE, POSTCODE, QUANTITY, THINGS } from './meaning-words.ts';

const MANY_VALUES = 10;
/** An id with more values than this numbers individuals of some sort, rather than kinds. */
const MOST_KINDS = 30;

/** More than a yes and a no. */
export function isVaried({ distinct, seen }: Facts): boolean {
  return distinct > 2 || (distinct === 2 && seen === 2);
}

export function isNearlyUnique({ distinct, seen }: Facts): boolean {
  return distinct > 1 && distinct >= 0.9 * seen;
}

/** So few rows share each value that most would be pooled. */
export function isThinlyHeld(facts: Facts): boolean {
  const { distinct, seen } = facts;
  return isNearlyUnique(facts) || (distinct >= MANY_VALUES && distinct * MIN_SHARED > seen);
}

/** Many values and no favourite, as with ids and unlike a count or a category. */
export function isEvenlyHeld(facts: Facts): boolean {
  const { distinct, seen, commonest } = facts;
  // Among a dozen ids, chance alone can give one of them an eighth of the rows.
  const mostOfOne = seen * Math.max(1 / 8, 2 / distinct);
  return isNearlyUnique(facts) || (distinct >= MANY_VALUES && commonest <= mostOfOne);
}

/** What a name says of values that are long runs of digits. */
export function namedLongNumber(phrase: string): Identifier | null {
  // "Number" is the one quantity word that these names may hold, as in "numero de telefono".
  if (QUANTITY.test(phrase.replace(/^(?:n|no|num|number|numero) /, ''))) return null;
  if (words.NATIONAL_NUMBER.test(phrase)) return IDENTIFIERS.national;
  if (words.PHONE.test(phrase)) return IDENTIFIERS.phone;
  return words.ACCOUNT_NUMBER.test(phrase) ? IDENTIFIERS.account : null;
}

export function namesPhone(phrase: string): boolean {
  return namedLongNumber(phrase) === IDENTIFIERS.phone;
}

/** Whether name and repetition make it an id. `looksIssued` says that the values are like serials. */
export function isNamedId(phrase: string, facts: Facts, looksIssued: boolean): boolean {
  if (!isVaried(facts) || POSTCODE.test(phrase)) return false;
  if (words.PERSON_ID.test(phrase) && !isAboutSomethingElse(phrase)) return true;
  if (words.PERSON_NUMBER.test(phrase) && !isAboutSomethingElse(phrase)) return isEvenlyHeld(facts);
  if (words.ONLY_PERSON.test(phrase)) return looksIssued && isEvenlyHeld(facts);
  const isThing = THINGS.test(phrase);
  if (isThing && CLINICAL_OR_CODE.test(phrase)) return false;
  if (words.THING_ID.test(phrase)) {
    if (isThing) return isNearlyUnique(facts);
    return isThinlyHeld(facts) || (isEvenlyHeld(facts) && facts.distinct > MOST_KINDS);
  }
  const isNumbered = words.THING_NUMBER.test(phrase) && !QUANTITY.test(phrase);
  return isNumbered && looksIssued && isNearlyUnique(facts) && facts.seen >= MANY_VALUES;
}

/** "Patient id type" and "number of staff" describe something other than the id. */
function isAboutSomethingElse(phrase: string): boolean {
  return /\b(?:type|status|count|age|years?)$|\b(?:number|no|nr|num) of\b/.test(phrase);
}
