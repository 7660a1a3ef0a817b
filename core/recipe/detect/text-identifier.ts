import * as words from './identifier-words.ts';
import * as patterns from './text-patterns.ts';
import { shareOf, type TextFacts } from './facts.ts';
import { IDENTIFIERS, type Identifier } from './identifiers.ts';
import { CLASSES, POSTCODE } from './meaning-words.ts';
import {
  isEvenlyHeld,
  isNamedId,
  isNearlyUnique,
  isThinlyHeld,
  isVaried,
  namedLongNumber,
  namesPhone,
} from './named-identifier.ts';
import { holdsPersonNames, isShapedLikeFullName, mayBeName } from './person-names.ts';
import { anyOf, wholeWords } from './words.ts';

const LEAST_ROWS = 10;
/** A provider, operator or agent that is a company or a program. */
const SERVICE = wholeWords(anyOf('e_mail internet mobile network energy insurance user_agent'));

/** Spellings that identify, whatever the column is called and however often they repeat. */
const TELLING_PATTERNS: readonly [RegExp, Identifier][] = [
  [patterns.NATIONAL_NUMBER, IDENTIFIERS.national],
  [patterns.IBAN, IDENTIFIERS.account],
  [patterns.PHONE, IDENTIFIERS.phone],
  [patterns.POSITION, IDENTIFIERS.place],
];

export function textIdentifier(phrase: string, facts: TextFacts): Identifier | null {
  if (facts.filled === 0) return null;
  return bySpelling(phrase, facts) ?? byName(phrase, facts) ?? byValues(phrase, facts);
}

function bySpelling(phrase: string, facts: TextFacts): Identifier | null {
  if (shareOf(facts.labels, (label) => patterns.EMAIL.test(label)) >= 0.2) return IDENTIFIERS.email;
  // Classifications and versions are numbered with dots too.
  const isDotted = CLASSES.test(phrase) || /\bversion\b/.test(phrase);
  if (!isDotted && mostMatch(facts, patterns.NETWORK_ADDRESS)) return IDENTIFIERS.device;
  return TELLING_PATTERNS.find(([pattern]) => mostMatch(facts, pattern))?.[1] ?? null;
}

function byName(phrase: string, facts: TextFacts): Identifier | null {
  if (isStaffPhone(phrase, facts)) return IDENTIFIERS.phone;
  if (!isVaried(facts)) return isStaff(phrase, facts) ? IDENTIFIERS.name : null;
  const isLong = most(facts, (label) => patterns.digitCount(label) >= 6);
  const longNumber = isLong && isEvenlyHeld(facts) ? namedLongNumber(phrase) : null;
  if (longNumber) return longNumber;
  if (isNamedId(phrase, facts, mostMatch(facts, /\d/))) return IDENTIFIERS.id;
  if (isStaff(phrase, facts)) return IDENTIFIERS.name;
  if (CLASSES.test(phrase) || POSTCODE.test(phrase)) return null;
  if (isNamedPerson(phrase, facts)) return IDENTIFIERS.name;
  if (words.ADDRESS.test(phrase) && (isThinlyHeld(facts) || isEvenlyHeld(facts))) {
    return IDENTIFIERS.address;
  }
  const isProse = isThinlyHeld(facts) ? mostMatch(facts, /\p{L}{3}/u) : hasWords(facts, 4);
  return words.FREE_TEXT.test(phrase) && isProse ? IDENTIFIERS.freeText : null;
}

/** A few interviewers' numbers fill a whole column, so how often they repeat says nothing. */
function isStaffPhone(phrase: string, facts: TextFacts): boolean {
  if (!most(facts, (label) => patterns.DIGITS.test(label) && patterns.digitCount(label) >= 7))
    return false;
  if (namesPhone(phrase)) return true;
  const isCode = CLASSES.test(phrase) || words.THING_ID.test(phrase);
  return !isCode && !isEvenlyHeld(facts) && mostMatch(facts, patterns.DIALLED);
}

/** No list knows every culture's names, so under such a heading whatever is no plain answer is one. */
function isStaff(phrase: string, facts: TextFacts): boolean {
  const heading = phrase.replace(/ (?:names?|s)$/, '');
  const isHeading =
    new RegExp(`${words.ATTENDANT.source}$`).test(heading) || words.THIRD_PARTY.test(heading);
  return (
    isHeading &&
    !SERVICE.test(heading) &&
    most(facts, mayBeName) &&
    (facts.distinct > 4 || most(facts, isShapedLikeFullName))
  );
}

function isNamedPerson(phrase: string, facts: TextFacts): boolean {
  if (words.PERSON_NAME.test(phrase)) return mostMatch(facts, /\p{L}/u);
  const isMany = isThinlyHeld(facts) || isEvenlyHeld(facts);
  const areFullNames = most(facts, isShapedLikeFullName);
  if (words.ANY_NAME.test(phrase)) return isMany || areFullNames;
  return words.ENDS_IN_PERSON.test(phrase) && isMany && areFullNames;
}

function byValues(phrase: string, facts: TextFacts): Identifier | null {
  const { distinct, filled } = facts;
  if (POSTCODE.test(phrase) || !isVaried(facts)) return null;
  if (CLASSES.test(phrase)) {
    return isNearlyUnique(facts) && hasWords(facts, 10) ? IDENTIFIERS.freeText : null;
  }
  if (holdsPersonNames(facts.labels)) return IDENTIFIERS.name;
  if (isThinlyHeld(facts) || isEvenlyHeld(facts)) {
    if (mostMatch(facts, patterns.URL)) return IDENTIFIERS.url;
    if (mostMatch(facts, patterns.UUID_OR_HASH) || holdsSerials(facts)) return IDENTIFIERS.serial;
    if (most(facts, patterns.isLongNumber)) return IDENTIFIERS.longNumber;
    if (most(facts, patterns.isStreetAddress)) return IDENTIFIERS.address;
  }
  if (distinct > filled / 2 && hasWords(facts, 7)) return IDENTIFIERS.freeText;
  return filled >= LEAST_ROWS && isNearlyUnique(facts) ? IDENTIFIERS.unique : null;
}

/** One prefix and a counter, as in P-0001. Diagnoses and postcodes vary their letters. */
function holdsSerials(facts: TextFacts): boolean {
  const prefixes = new Set(facts.labels.map((label) => /^(\D+)\d{4,}$/.exec(label)?.[1]));
  return prefixes.size === 1 && !prefixes.has(undefined) && isThinlyHeld(facts);
}

function hasWords(facts: TextFacts, least: number): boolean {
  return most(facts, (label) => patterns.wordCount(label) >= least);
}

function mostMatch(facts: TextFacts, pattern: RegExp): boolean {
  return most(facts, (label) => pattern.test(label));
}

function most({ labels }: TextFacts, matches: (label: string) => boolean): boolean {
  return shareOf(labels, matches) > 0.5;
}
