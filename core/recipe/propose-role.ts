import * as meaning from './detect/meaning-words.ts';
import { unnamedColumn } from '../formats/layout/names.ts';
import { spreadRows } from '../table/rows.ts';
import type { Column, DateColumn, NumberColumn, Table, TextColumn } from '../table/table.ts';
import { takeColumn } from '../table/take.ts';
import { counted } from '../wording/text.ts';
import { code } from './codecs/code.ts';
import { asLabels } from './codecs/codec.ts';
import { CODEC_OF, recogniseCodec } from './codecs/codecs.ts';
import { digits, holdsDigits } from './codecs/digits.ts';
import { holdsClusterCodes } from './detect/clusters.ts';
import { factsOf, numberFacts, type NumberFacts } from './detect/facts.ts';
import { THING_ID } from './detect/identifier-words.ts';
import { IDENTIFIERS, type Identifier } from './detect/identifiers.ts';
import { isCalled, phraseOfColumn } from './detect/words.ts';
import type { CodecName, Role } from './recipe.ts';
import { isAmountCodec, rolesFor } from './roles.ts';

const MOST_CODES = 10;
const LARGEST_CODE = 999;
const ROWS_SAMPLED = 2000;

export interface Choice {
  readonly codec?: CodecName;
  readonly role: Role;
  readonly reason: string;
}

const category = (reason: string): Choice => ({ role: 'category', reason });
const number = (reason: string): Choice => ({ role: 'number', reason });

const POSTCODES = category('Postcodes are labels, not amounts. Rare ones are pooled.');

export const ROW_NAMES: Choice = {
  role: 'drop',
  reason: 'It has no name and labels each row, which leads back to the source.',
};

/** Whether only the first column lacks a name and tells the rows apart, as R and pandas write it. */
export function hasRowNames({ columns: [first, second], rowCount }: Table): boolean {
  if (!second || first.name !== unnamedColumn(0) || second.name === unnamedColumn(1)) return false;
  if (first.type === 'date' || (first.type === 'number' && !numberFacts(first).isWhole))
    return false;
  const { filled, distinct, seen } = factsOf(first);
  return filled === rowCount && distinct === seen && distinct > 1;
}

export const CLUSTER: Choice = {
  role: 'cluster',
  reason: 'The code of a school, clinic or cluster could be looked up, so each gets a fresh one.',
};

export function proposeRole(column: Column, identifier: Identifier | undefined): Choice {
  const { filled } = factsOf(column);
  const [usual] = rolesFor(column.type);
  if (filled === 0) return { role: usual, reason: 'Every cell is blank, and stays so.' };
  const isContact = identifier === IDENTIFIERS.phone || identifier === IDENTIFIERS.email;
  if (isConstant(column) && !isContact) {
    const reason = 'Its filled cells hold one value, all or nearly all.';
    return { role: holdsNoOrYes(column) ? 'category' : usual, reason };
  }
  if (!isContact && holdsClusterCodes(column)) return CLUSTER;
  if (identifier) return { role: 'drop', reason: identifier.reason };
  if (column.type === 'date') return dateChoice(column);
  if (column.type === 'number') return numberChoice(column);
  return compoundChoice(column) ?? labelChoice(column);
}

function dateChoice({ format }: DateColumn): Choice {
  const what = format.kind === 'time' ? 'Times of day' : 'Dates';
  const reason = `${what} can point to a person, so they are anonymized, not copied.`;
  return { role: 'date', reason };
}

function labelChoice(column: TextColumn): Choice {
  if (holdsPostcodes(column)) return POSTCODES;
  return category(`Text with ${counted(column.labels.length, 'different label')}.`);
}

/** An amount or a category, with the codec that takes such numbers apart if there is one. */
function numberChoice(column: NumberColumn): Choice {
  const choice = holdsPostcodes(column)
    ? POSTCODES
    : numberOrCodes(phraseOfColumn(column), numberFacts(column));
  if (choice.role === 'number') {
    return holdsDigits(column)
      ? { role: 'number', codec: 'digits', reason: digits.reason }
      : choice;
  }
  const sample = takeColumn(column, spreadRows(column.values.length, ROWS_SAMPLED));
  return code.recognise(asLabels(sample))
    ? { role: 'category', codec: 'code', reason: code.reason }
    : choice;
}

function compoundChoice(column: TextColumn): Choice | undefined {
  // A labelled column has been declared a category.
  const codec = column.declared?.codes?.length ? undefined : recogniseCodec(column);
  if (!codec || (codec === 'words' && meaning.CLINICAL_OR_CODE.test(phraseOfColumn(column))))
    return undefined;
  return {
    role: isAmountCodec(codec) ? 'number' : 'category',
    codec,
    reason: CODEC_OF[codec].reason,
  };
}

function isConstant(column: Column): boolean {
  if (column.type === 'text') return factsOf(column).distinct === 1;
  const { min, max } = numberFacts(column);
  return min === max;
}

/** A column of zeros is a no for everyone, and takes the role that it would have with a few ones. */
function holdsNoOrYes(column: Column): boolean {
  return column.type === 'number' && [0, 1].includes(numberFacts(column).min);
}

function numberOrCodes(phrase: string, facts: NumberFacts): Choice {
  const { isWhole, min, max } = facts;
  if (isWhole && min === 0 && max === 1)
    return category('Only two values: codes, so not averaged.');
  if (meaning.SCHOOLING.test(phrase) && max >= 12 && max <= 25 && !isNamedKind(phrase)) {
    return number('Its name and values suggest years of schooling.');
  }
  // “Hospital” may name one, or count the stays in any.
  const isCount = isWhole && areFewAndSmall(facts) && tailsOffFromZero(facts);
  const isCoded = isNamedKind(phrase) || meaning.CLINICAL_OR_CODE.test(phrase);
  if (isCount && !isCoded && !meaning.QUANTITY.test(phrase))
    return number('Its values tail off from zero, like a count.');
  if (isNamedCode(phrase, facts)) {
    return category('Its name suggests that these numbers are codes, so they are not averaged.');
  }
  if (!isWhole) return number('Its values have decimals, so they are amounts, not codes.');
  if (meaning.QUANTITY.test(phrase)) return number('Its name suggests a count or a measurement.');
  if (!areFewAndSmall(facts)) return number('Whole numbers that look like amounts, not codes.');
  if (isSparseScale(facts))
    return number(
      'Few rows hold each value. As codes most would be withheld, so they count as a scale.',
    );
  return category(`Only ${facts.distinct} small whole numbers: probably codes, so not averaged.`);
}

function isNamedKind(phrase: string): boolean {
  return meaning.ENDS_IN_KIND.test(phrase) || THING_ID.test(phrase);
}

function isNamedCode(phrase: string, facts: NumberFacts): boolean {
  // "Age group" is a class; "days in hospital" and "cost per group" only end in one.
  const isKind = isNamedKind(phrase) && !/\b(?:per|by|in|of)\b/.test(phrase);
  if (!isKind && (!meaning.CLASSES.test(phrase) || meaning.QUANTITY.test(phrase))) return false;
  const isCode = meaning.CLINICAL_OR_CODE.test(phrase);
  return facts.isWhole ? isCode || repeats(facts) : isCode && facts.min >= 1 && repeats(facts);
}

function repeats({ distinct, seen }: NumberFacts): boolean {
  return distinct * 2 <= seen;
}

/** Codes count from near zero. Five or more values that start higher are points on a scale. */
function areFewAndSmall(facts: NumberFacts): boolean {
  const { distinct, min, max } = facts;
  if (!repeats(facts) || Math.max(max, -min) > LARGEST_CODE) return false;
  return distinct <= (min > 2 ? 4 : MOST_CODES);
}

/** The gate shows a code only if about this many hold it, but keeps the spread of an amount. */
const ROWS_A_CODE = 10;

function isSparseScale({ distinct, filled }: NumberFacts): boolean {
  return distinct > 2 && filled < ROWS_A_CODE * distinct;
}

function holdsPostcodes(column: NumberColumn | TextColumn): boolean {
  if (!isCalled(meaning.POSTCODE, column)) return false;
  if (column.type === 'text') return true;
  const { isWhole, min, max } = numberFacts(column);
  return isWhole && min >= 0 && max >= 100;
}

function tailsOffFromZero({ min, runs, commonest }: NumberFacts): boolean {
  const peak = runs.indexOf(commonest);
  if (min !== 0 || runs.length < 5 || peak > 2) return false;
  const tail = runs.slice(peak);
  const falls = tail.every((count, i) => i === 0 || count <= tail[i - 1] + 2 * Math.sqrt(count));
  return falls && tail[tail.length - 1] < commonest / 10;
}
