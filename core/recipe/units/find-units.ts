import { ranked } from '../../stats/lists.ts';
import { cellAt } from '../../table/cells.ts';
import type { Column, Table } from '../../table/table.ts';
import { factsOf, numberFacts } from '../detect/facts.ts';
import { findIdentifier } from '../detect/find-identifier.ts';
import { ATTENDANT, BARE_ID, PERSON_WORD, RECORD_ID } from '../detect/identifier-words.ts';
import { POSTCODE, QUANTITY, THINGS } from '../detect/meaning-words.ts';
import { isEvenlyHeld } from '../detect/named-identifier.ts';
import { looksLikeSerials } from '../detect/number-identifier.ts';
import { phraseOfColumn, phraseOfDescription } from '../detect/words.ts';
import { changeRatio, repeatsOf, type Repeats } from './repeats.ts';
import {
  AGE,
  AGE_OR_BODY,
  ANY_WEIGHT,
  BIRTH,
  HOUSEHOLD,
  NO_PERSON,
  SEX,
  TIME,
  TRAIT,
} from './unit-words.ts';

/** Signs that a person or household has several rows. */
export interface UnitGuess {
  /** Rows that agree in these columns are one unit's. */
  readonly by: readonly string[];
  /** Whether that is one column, an id. */
  readonly isId: boolean;
  /** Otherwise the steward has to say. */
  readonly isSure: boolean;
}

/** A few ids entered twice are slips, and do not make a table one of several rows a person. */
const MOST_SLIPS = 0.01;
const FEWEST_REPEATS = 3;
const FEWEST_UNITS = 20;
/** A column is constant in a unit if it changes under this share as often as chance would have it. */
const CONSTANT = 0.05;
/** Looser, since strangers can share a birth date or a postcode. */
const ROUGHLY_CONSTANT = 0.2;
const LEAST_SHARE_WITHOUT_ID = 0.15;
const MOST_ROWS_EACH = 50;
const LARGEST_HOUSEHOLDS = 12;
const MOST_COLUMNS = 150;
const PAIRED_COLUMNS = 5;

const known = new WeakMap<Table, UnitGuess | null>();

/** By an id's name and shape, and by the columns that repeat with it or without one. */
export function findUnits(table: Table): UnitGuess | null {
  if (!known.has(table)) {
    const columns = table.columns
      .slice(0, MOST_COLUMNS)
      .filter((column) => factsOf(column).distinct > 1);
    // With persons inside households, the household has the fewer ids.
    const byId = ranked(
      columns,
      (column) => -factsOf(column).distinct / factsOf(column).seen,
    ).flatMap((column) => asId(column, columns, table.rowCount) ?? []);
    const sure = byId.find(({ isSure }) => isSure);
    const without = sure ? null : withoutId(columns, table.rowCount);
    known.set(table, sure ?? (without?.isSure ? without : (byId[0] ?? without)));
  }
  return known.get(table) ?? null;
}

const is = (pattern: RegExp, column: Column): boolean => pattern.test(phraseOfColumn(column));

function namesNoPerson(column: Column): boolean {
  if (is(HOUSEHOLD, column) || is(PERSON_WORD, column))
    return is(ATTENDANT, column) || is(QUANTITY, column);
  const described = phraseOfDescription(column.description ?? '');
  const isAboutPeople = HOUSEHOLD.test(described) || PERSON_WORD.test(described);
  return [NO_PERSON, ATTENDANT, THINGS, POSTCODE, QUANTITY, TIME].some(
    (pattern) =>
      is(pattern, column) ||
      (!isAboutPeople && pattern !== TIME && pattern !== QUANTITY && pattern.test(described)),
  );
}

function constantsOf(
  columns: readonly Column[],
  key: readonly Column[],
  repeats: Repeats,
  most: number,
): Column[] {
  return columns.filter((column) => !key.includes(column) && changeRatio(column, repeats) <= most);
}

function asId(column: Column, columns: readonly Column[], rowCount: number): UnitGuess | null {
  const facts = factsOf(column);
  const identifier = findIdentifier(column);
  if (column.type === 'date' || (column.type === 'number' && !numberFacts(column).isWhole))
    return null;
  if (!identifier && !(facts.distinct >= FEWEST_UNITS && isEvenlyHeld(facts))) return null;
  if (namesNoPerson(column) && !(identifier?.isKey && is(RECORD_ID, column))) return null;
  const repeats = repeatsOf([column], rowCount);
  if (repeats.share <= MOST_SLIPS || repeats.later.length < FEWEST_REPEATS) return null;

  const constants = constantsOf(columns, [column], repeats, CONSTANT);
  // Rows of both sexes are a household's at most, and no household is as large as a district.
  const isCrowd =
    repeats.share > 1 - 1 / LARGEST_HOUSEHOLDS &&
    columns.some((other) => is(SEX, other) && changeRatio(other, repeats) > 0.5);
  if (isCrowd && !is(HOUSEHOLD, column)) return null;
  const hasTrait = constants.some((other) => is(TRAIT, other) || is(HOUSEHOLD, other));
  // A year that never comes twice for one id, though chance would often have it so, makes a panel.
  const isPanel = columns.some((other) => is(TIME, other) && neverRepeats(other, repeats));
  const guess = (isSure: boolean): UnitGuess => ({ by: [column.name], isId: true, isSure });
  if (identifier?.isKey) {
    const isContradicted =
      !is(HOUSEHOLD, column) && columns.some((other) => is(SEX, other) || is(BIRTH, other));
    // Such an id was only given out again, as where each clinic counts from 1.
    if (isContradicted && constants.length === 0 && !isPanel && !repeats.areTogether) return null;
    const isNamed = is(HOUSEHOLD, column) || is(PERSON_WORD, column) || is(BARE_ID, column);
    return guess(
      hasTrait ||
        isPanel ||
        (isNamed && (constants.length > 0 || !isContradicted)) ||
        (constants.length > 1 && repeats.areTogether),
    );
  }
  const looksIssued =
    column.type === 'text' ||
    repeats.areTogether ||
    // Waves stacked one under another keep a person's rows apart.
    (isPanel && constants.length > 0) ||
    (facts.distinct >= 100 && looksLikeSerials(numberFacts(column)));
  if (!looksIssued || repeats.share > 1 - 1 / MOST_ROWS_EACH) return null;
  if (hasTrait || isPanel) return guess(true);
  return constants.length > 1 && !identifier ? guess(repeats.areTogether) : null;
}

function neverRepeats(column: Column, { earlier, later }: Repeats): boolean {
  const { distinct } = factsOf(column);
  return (
    later.length / distinct >= 20 &&
    later.filter((row, i) => cellAt(column, row) === cellAt(column, earlier[i])).length <=
      (0.05 * later.length) / distinct
  );
}

/** Where the id was removed, a person's birth date, say, still comes with the same sex every time. */
function withoutId(columns: readonly Column[], rowCount: number): UnitGuess | null {
  const fine = ranked(
    columns.filter((column) => factsOf(column).distinct >= FEWEST_UNITS && !is(ANY_WEIGHT, column)),
    (column) => factsOf(column).distinct,
  );
  const named = fine
    .filter((column) => is(AGE_OR_BODY, column) || is(POSTCODE, column) || is(BIRTH, column))
    .slice(0, PAIRED_COLUMNS);
  const keys = [
    ...fine.slice(0, MOST_COLUMNS / 5).map((column) => [column]),
    ...named.flatMap((a, i) => named.slice(0, i).map((b) => [a, b])),
  ];
  const guesses = keys.flatMap((key) => {
    const rough = repeatsOf(key, rowCount);
    if (rough.share < LEAST_SHARE_WITHOUT_ID) return [];
    const outside = constantsOf(columns, key, rough, ROUGHLY_CONSTANT);
    // A first name or a diagnosis tells the sex too, but its rows have nothing else in common.
    const isPersonal =
      key.some((column) => is(BIRTH, column)) ||
      outside.length > 1 ||
      (key[0].type !== 'text' && rough.share < 0.97);
    const isSure =
      isPersonal &&
      outside.some(
        (column) =>
          is(SEX, column) ||
          (is(BIRTH, column) && column.type === 'date') ||
          (is(HOUSEHOLD, column) && key.some((own) => is(HOUSEHOLD, own))),
      );
    const isMixed = columns.some((column) => is(SEX, column) && changeRatio(column, rough) > 0.5);
    if (isMixed && !isSure && ![...key, ...outside].some((column) => is(HOUSEHOLD, column)))
      return [];
    const isPlace = [...key, ...outside].some(
      (column) =>
        (is(THINGS, column) || is(NO_PERSON, column)) &&
        factsOf(column).distinct >= 0.9 * factsOf(key[0]).distinct,
    );
    if (isPlace || !(isSure || (outside.length > 1 && rough.areTogether && key[0].type !== 'date')))
      return [];
    // An age is only roughly constant, and would cut a person in two at each birthday.
    const steadiest = Math.min(...outside.map((column) => changeRatio(column, rough)));
    const steady = [...key, ...constantsOf(outside, key, rough, steadiest + CONSTANT)];
    const by = steady.filter(
      (column) => !is(AGE, column) || !steady.some((other) => is(BIRTH, other)),
    );
    return repeatsOf(by, rowCount).share >= LEAST_SHARE_WITHOUT_ID
      ? [{ by: by.map(({ name }) => name), isId: false, isSure }]
      : [];
  });
  return ranked(guesses, ({ isSure, by }) => MOST_COLUMNS * +isSure + by.length).at(0) ?? null;
}
