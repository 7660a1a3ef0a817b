import { remembered } from '../../base/remembered.ts';
import { ranked } from '../../stats/lists.ts';
import type { Column, Table } from '../../table/table.ts';
import { factsOf } from '../detect/facts.ts';
import { isCalled } from '../detect/words.ts';
import { idKeys, LEAST_SHARE_WITHOUT_ID, traitKeys, type CandidateKey } from './candidate-keys.ts';
import { isIdByName } from './key-columns.ts';
import { changeRatio, CONSTANT, repeatsOf } from './repeats.ts';
import { DOUBTFUL, evidenceFor, scoreOf, SURE, type KeyEvidence } from './score-key.ts';
import { AGE, BIRTH } from './unit-words.ts';

/** Signs that a person or household has several rows. */
export interface UnitGuess {
  /** Rows that agree in these columns are one unit's. */
  readonly by: readonly string[];
  /** Whether the first of them is an id. Any others are the clusters within which it is numbered. */
  readonly isId: boolean;
  /** Otherwise the steward has to say. */
  readonly isSure: boolean;
}

/** Past so many columns, only those that are named as ids are looked at. */
const MOST_COLUMNS = 150;

/** Lists the keys that a unit's rows might share, scores each, and takes the best. */
export const findUnits = remembered((table: Table): UnitGuess | null => {
  const { rowCount } = table;
  const columns = table.columns
    .filter((column, position) => position < MOST_COLUMNS || isIdByName(column))
    .filter((column) => factsOf(column).distinct > 1);
  const plausible = (candidates: CandidateKey[]): KeyEvidence[] =>
    candidates
      .map((candidate) => evidenceFor(candidate, columns))
      .filter((evidence) => scoreOf(evidence) >= DOUBTFUL);

  const byId = bestId(plausible(idKeys(columns, rowCount)));
  if (byId?.isSure) return byId;
  const byTraits = bestTraits(plausible(traitKeys(columns, rowCount)), rowCount);
  return (byTraits?.isSure ? byTraits : (byId ?? byTraits)) ?? null;
});

const isSure = (evidence: KeyEvidence): boolean => scoreOf(evidence) >= SURE;
const namesOf = (columns: readonly Column[]): string[] => columns.map(({ name }) => name);

/** A name serves only where there is no id. With persons inside households, the household is taken. */
function bestId(candidates: readonly KeyEvidence[]): UnitGuess | undefined {
  const isProper = ({ kind }: KeyEvidence): boolean => kind !== 'label' && kind !== 'written once';
  const best = preferring(candidates, [
    (evidence) => +isSure(evidence),
    (evidence) => +isProper(evidence),
    (evidence) => +!candidates.some((other) => isProper(other) && encloses(other, evidence)),
    scoreOf,
  ]);
  return best && { by: namesOf(best.key), isId: true, isSure: isSure(best) };
}

/** Whether the outer key is a sure one that holds the inner one's units whole, and has clearly fewer. */
function encloses(outer: KeyEvidence, inner: KeyEvidence): boolean {
  // Amounts that pass for codes are shared by a few strangers, and so are a little coarser too.
  const margin = outer.kind === 'code' ? 1.25 : 1;
  return (
    isSure(outer) &&
    outer.rowsEach > margin * inner.rowsEach &&
    !outer.key.some((column) => changeRatio(column, inner.repeats.pairs) > 0.5)
  );
}

function bestTraits(candidates: readonly KeyEvidence[], rowCount: number): UnitGuess | undefined {
  const guesses = candidates
    .map((evidence) => ({ by: steadyColumns(evidence), isSure: isSure(evidence), evidence }))
    .filter(({ by }) => repeatsOf(by, rowCount).share >= LEAST_SHARE_WITHOUT_ID);
  const best = preferring(guesses, [
    (guess) => +guess.isSure,
    // An imputed amount is the same in only some of a household's copies.
    ({ by }) => Math.round(10 * repeatsOf(by, rowCount).share),
    ({ by }) => by.length,
  ]);
  return best && { by: namesOf(best.by), isId: false, isSure: best.isSure };
}

/** The key with the columns that keep best to it. An age would cut a person in two at each birthday. */
function steadyColumns({ key, constants, repeats }: KeyEvidence): Column[] {
  const ratios = constants.map((column) => changeRatio(column, repeats.pairs));
  const limit = Math.min(...ratios) + CONSTANT;
  const steady = [...key, ...constants.filter((_, at) => ratios[at] <= limit)];
  const hasBirth = steady.some((column) => isCalled(BIRTH, column));
  return steady.filter((column) => isCalled(BIRTH, column) || !(hasBirth && isCalled(AGE, column)));
}

/** The best by the first merit; among equals by the second, and so on. */
function preferring<T>(items: readonly T[], merits: ((item: T) => number)[]): T | undefined {
  return merits.reduceRight((sorted, merit) => ranked(sorted, merit), [...items]).at(0);
}
