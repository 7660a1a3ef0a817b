import type { Column } from '../../table/table.ts';
import { factsOf } from '../detect/facts.ts';
import { isNearlyUnique } from '../detect/named-identifier.ts';
import { isCalled } from '../detect/words.ts';
import type { CandidateKey } from './candidate-keys.ts';
import { isPlace, isSexOrBirth, keyKindOf } from './key-columns.ts';
import {
  adjacentShare,
  changeRatio,
  CONSTANT,
  isFilledOnce,
  neverRepeats,
  risesWithin,
} from './repeats.ts';
import { BIRTH, HOUSEHOLD, OCCASION, REDCAP_ROW, SEX, TIME, TRAIT } from './unit-words.ts';

/** From this score the key is taken, and from the next the steward is asked. */
export const SURE = 5;
export const DOUBTFUL = 4;

/** Looser than for an id, since strangers can share a birth date or a postcode. */
const ROUGHLY_CONSTANT = 0.2;
const LARGEST_HOUSEHOLDS = 12;
const MOST_ROWS_EACH = 50;

/** A candidate, and how the other columns behave among the rows that share it. */
export interface KeyEvidence extends CandidateKey {
  readonly isFirstColumn: boolean;
  readonly others: readonly Column[];
  readonly rowsEach: number;
  readonly constants: readonly Column[];
  /** Sexes and dates of birth that differ, as those of several people do. */
  readonly mixed: readonly Column[];
  /** Columns that tell the rows apart, as a line or visit number does. */
  readonly counters: readonly Column[];
}

export function evidenceFor(candidate: CandidateKey, columns: readonly Column[]): KeyEvidence {
  const { key, kind, repeats } = candidate;
  const { pairs, share } = repeats;
  const others = columns.filter((column) => !key.includes(column));
  const ratios = others.map((column) => changeRatio(column, pairs));
  const limit = kind === 'traits' ? ROUGHLY_CONSTANT : CONSTANT;
  const isTime = (column: Column): boolean =>
    (column.type === 'date' || isCalled(TIME, column)) && !isCalled(BIRTH, column);
  return {
    ...candidate,
    isFirstColumn: key[0] === columns[0],
    others,
    rowsEach: 1 / (1 - share),
    constants: others.filter((_, at) => ratios[at] <= limit),
    mixed: others.filter((column, at) => isSexOrBirth(column) && ratios[at] > ROUGHLY_CONSTANT),
    counters: others.filter(
      (column, at) =>
        !(ratios[at] <= ROUGHLY_CONSTANT) &&
        (neverRepeats(column, pairs) ||
          (column.type !== 'text' && isTime(column) && risesWithin(column, pairs))),
    ),
  };
}

const POINTS_OF_KIND: Record<CandidateKey['kind'], number> = {
  'unit id': 5,
  'some id': 4,
  'written once': 2,
  code: 1,
  label: 0,
  traits: 0,
};

/** Each sign for or against a key, with its points. */
const SIGNS: readonly [points: number, shows: (evidence: KeyEvidence) => boolean][] = [
  [3, keepsATrait],
  [3, isRedcapRecord],
  [2, isBirthDate],
  [2, liesTogether],
  [2, hasNumberedRows],
  [1, hasOccasions],
  [1, ({ constants }) => constants.length > 0],
  [1, ({ constants }) => constants.length > 1],
  [1, ({ kind, constants }) => kind === 'code' && constants.length > 1],
  [2, hasCopies],
  [2, hasTraitOnFirstRow],
  [-1, isOutsizeHousehold],
  [-3, isContradicted],
  [-Infinity, ({ kind, constants }) => kind === 'traits' && constants.length === 0],
  [-Infinity, isCrowd],
  [-Infinity, standsForPlace],
];

/** How strongly the table suggests that rows which share the key are one person's or household's. */
export function scoreOf(evidence: KeyEvidence): number {
  return SIGNS.reduce(
    (score, [points, shows]) => (shows(evidence) ? score + points : score),
    POINTS_OF_KIND[evidence.kind],
  );
}

function isDateOfBirth(column: Column): boolean {
  return column.type === 'date' && isCalled(BIRTH, column);
}

function isAboutHousehold(column: Column): boolean {
  return isCalled(HOUSEHOLD, column);
}

function hasId({ kind }: KeyEvidence): boolean {
  return kind !== 'label' && kind !== 'traits';
}

/** What a person or household has once stays the same. */
function keepsATrait(evidence: KeyEvidence): boolean {
  const { key, constants } = evidence;
  if (hasId(evidence))
    return constants.some((column) => isCalled(TRAIT, column) || isAboutHousehold(column));
  // A first name or a diagnosis tells the sex too, and an age the year of birth.
  const isSexImplied = key[0].type === 'text' && constants.length === 1;
  return constants.some(
    (column) =>
      isDateOfBirth(column) ||
      (isCalled(SEX, column) && !isSexImplied) ||
      (isAboutHousehold(column) && key.some(isAboutHousehold)),
  );
}

function isRedcapRecord({ isFirstColumn, others }: KeyEvidence): boolean {
  return isFirstColumn && others.some((column) => isCalled(REDCAP_ROW, column));
}

function isBirthDate({ key, constants }: KeyEvidence): boolean {
  return key.some(isDateOfBirth) && constants.some((column) => isCalled(SEX, column));
}

/** The rows under an id that is written once lie together whatever they are. */
function liesTogether({ kind, repeats }: KeyEvidence): boolean {
  return kind !== 'written once' && adjacentShare(repeats.pairs) >= 0.9;
}

/** A clinic never comes twice either, for an id that each clinic hands out from 1. */
function hasNumberedRows(evidence: KeyEvidence): boolean {
  const { counters, constants } = evidence;
  const isBorneOut = constants.length > 0 || liesTogether(evidence);
  return hasOccasions(evidence) || (counters.length > 0 && isBorneOut);
}

function hasOccasions({ counters }: KeyEvidence): boolean {
  return counters.some((column) => column.type === 'date' || isCalled(OCCASION, column));
}

function hasCopies({ constants, others }: KeyEvidence): boolean {
  return constants.length > 2 && constants.length >= 0.75 * others.length;
}

function hasTraitOnFirstRow({ others, repeats }: KeyEvidence): boolean {
  return others.some((column) => isSexOrBirth(column) && isFilledOnce(column, repeats.pairs));
}

/** The rows are different people's, and nothing says that those live together. */
function isContradicted(evidence: KeyEvidence): boolean {
  const { key, mixed, others, constants } = evidence;
  const rowCount = Math.max(...others.map((column) => factsOf(column).filled));
  const hasOwnId = (column: Column): boolean =>
    keyKindOf(column) === 'unit id' &&
    factsOf(column).filled === rowCount &&
    isNearlyUnique(factsOf(column));
  if (mixed.length === 0 && !others.some(hasOwnId)) return false;
  if (hasOccasions(evidence) && mixed.length === 0) return false;
  if (hasId(evidence)) return !isAboutHousehold(key[0]) && constants.length === 0;
  return ![...key, ...constants].some(isAboutHousehold) && evidence.counters.length === 0;
}

/** Its number was perhaps handed out again in each cluster, and the cluster is not in the table. */
function isOutsizeHousehold({ rowsEach, mixed, constants }: KeyEvidence): boolean {
  return rowsEach > LARGEST_HOUSEHOLDS && mixed.length > 0 && constants.length === 0;
}

/** No household is as large as a school, and one person's many rows show a trait or a time. */
function isCrowd(evidence: KeyEvidence): boolean {
  const { key, kind, rowsEach, mixed } = evidence;
  if (rowsEach <= LARGEST_HOUSEHOLDS) return false;
  if (kind === 'unit id') return mixed.length > 0 && !isAboutHousehold(key[0]);
  if (mixed.length > 0 || (rowsEach > MOST_ROWS_EACH && !hasId(evidence))) return true;
  return !keepsATrait(evidence) && !isLongHistory(evidence) && !isRedcapRecord(evidence);
}

/** Eight years cannot tell a hundred rows apart: a code with so many is something that people share. */
function isLongHistory(evidence: KeyEvidence): boolean {
  const { kind, counters, rowsEach } = evidence;
  const hasEnough = counters.some((column) => factsOf(column).distinct >= Math.floor(rowsEach));
  return hasOccasions(evidence) && (kind !== 'code' || hasEnough);
}

/** A town's tax rate repeats with the town, and with no person. */
function standsForPlace(evidence: KeyEvidence): boolean {
  const { key, constants } = evidence;
  const isAsFine = (column: Column): boolean =>
    factsOf(column).distinct >= 0.9 * factsOf(key[0]).distinct;
  return !hasId(evidence) && [...key, ...constants].some((own) => isPlace(own) && isAsFine(own));
}
