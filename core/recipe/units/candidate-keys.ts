import { ranked, thinned } from '../../stats/lists.ts';
import type { Column } from '../../table/table.ts';
import { factsOf } from '../detect/facts.ts';
import { POSTCODE } from '../detect/meaning-words.ts';
import { isAnyWeight } from '../detect/weights.ts';
import { isCalled } from '../detect/words.ts';
import { filledDown, isWrittenOnce } from './grouping.ts';
import { FEWEST_UNITS, innerKindOf, keyKindOf, type KeyKind } from './key-columns.ts';
import { enclosingColumns } from './nested-ids.ts';
import { repeatsOf, type Repeats } from './repeats.ts';
import { AGE_OR_BODY, BIRTH } from './unit-words.ts';

/** Columns in which a unit's rows might agree. */
export interface CandidateKey {
  /** An id comes first, before any columns within which it is numbered. */
  readonly key: readonly Column[];
  /** `written once` is an id on each unit's first row alone. `traits` are no id at all. */
  readonly kind: KeyKind | 'written once' | 'traits';
  readonly repeats: Repeats;
}

/** A few ids entered twice are slips, and do not make a table one of several rows a person. */
const MOST_SLIPS = 0.01;
const FEWEST_REPEATS = 3;
/** Without an id that repeats, so many rows must. */
export const LEAST_SHARE_WITHOUT_ID = 0.15;
const MOST_INNER_IDS = 12;
const MOST_TRAITS = 30;
const PAIRED_TRAITS = 5;

export function idKeys(columns: readonly Column[], rowCount: number): CandidateKey[] {
  const inner = ranked(columns.filter(innerKindOf), (column) => +(innerKindOf(column) !== 'code'));
  const mayBeNested = new Set(inner.slice(0, MOST_INNER_IDS));
  return columns
    .filter((column) => mayBeNested.has(column) || keyKindOf(column))
    .flatMap((id) => keyOfId(id, mayBeNested.has(id) ? columns : null, rowCount) ?? [])
    .filter(({ repeats }) => repeats.share > MOST_SLIPS && repeats.pairs.length >= FEWEST_REPEATS);
}

/** The id alone, or with those of the `outer` columns within which it is numbered. */
function keyOfId(
  id: Column,
  outer: readonly Column[] | null,
  rowCount: number,
): CandidateKey | null {
  const kind = keyKindOf(id);
  if (kind && standsForRowsBelow(id, rowCount)) {
    return { key: [id], kind: 'written once', repeats: repeatsOf([filledDown(id)], rowCount) };
  }
  const repeats = repeatsOf([id], rowCount);
  const enclosing = outer ? enclosingColumns(id, repeats, outer) : [];
  if (enclosing.length === 0) return kind && { key: [id], kind, repeats };
  const key = [id, ...enclosing];
  return { key, kind: innerKindOf(id) as KeyKind, repeats: repeatsOf(key, rowCount) };
}

/** Where the id was removed, a birth date or an income still repeats with the rest of the person. */
export function traitKeys(columns: readonly Column[], rowCount: number): CandidateKey[] {
  const fine = ranked(
    columns.filter((column) => factsOf(column).distinct >= FEWEST_UNITS && !isAnyWeight(column)),
    (column) => factsOf(column).distinct,
  ).filter((column) => column.type !== 'date' || isCalled(BIRTH, column));
  const named = fine
    .filter((column) => [AGE_OR_BODY, POSTCODE, BIRTH].some((name) => isCalled(name, column)))
    .slice(0, PAIRED_TRAITS);
  const singles = [...new Set([...named, ...thinned(fine, MOST_TRAITS)])].map((column) => [column]);
  const pairs = named.flatMap((a, i) => named.slice(0, i).map((b) => [a, b]));
  return [...singles, ...pairs]
    .map((key): CandidateKey => ({ key, kind: 'traits', repeats: repeatsOf(key, rowCount) }))
    .filter(({ repeats }) => repeats.share >= LEAST_SHARE_WITHOUT_ID);
}

function standsForRowsBelow(id: Column, rowCount: number): boolean {
  const blankShare = 1 - factsOf(id).filled / rowCount;
  return blankShare >= LEAST_SHARE_WITHOUT_ID && isWrittenOnce([id]);
}
