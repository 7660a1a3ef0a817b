import { ranked, thinned } from '../../stats/lists.ts';
import type { Column } from '../../table/table.ts';
import { isCalled } from '../detect/words.ts';
import { cellsIn } from './grouping.ts';
import { innerKindOf, isPlace, isSexOrBirth, mayEncloseIds } from './key-columns.ts';
import {
  adjacentShare,
  changeRatio,
  CONSTANT,
  neverRepeats,
  repeatsOf,
  type Repeat,
  type Repeats,
} from './repeats.ts';
import { HOUSEHOLD } from './unit-words.ts';

const MOST_TRIED = 12;
const MOST_LEVELS = 2;
const MOST_PAIRS = 2000;
const FEWEST_PAIRS = 20;
/** Rows whose columns change at least this often, against chance, are strangers'. */
const STRANGERS = 0.5;

/**
 * The columns within which an id is numbered, as households are in each cluster; none where it
 * stands alone. To cut a person in two would weaken their protection, so the rows that are parted
 * must look like strangers', and those left together like one unit's.
 */
export function enclosingColumns(
  id: Column,
  repeats: Repeats,
  columns: readonly Column[],
): Column[] {
  let pairs = thinned(repeats.pairs, MOST_PAIRS);
  let others = columns.filter((column) => column !== id);
  const isNamed = innerKindOf(id) !== 'code';
  if (!isNamed && !(adjacentShare(pairs) >= 0.5)) return [];
  const possible = ranked(others.filter(mayEncloseIds), (column) => +isPlace(column))
    // Under a name that says nothing, a cluster is known by its rows lying together.
    .filter((column) => (isNamed && isPlace(column)) || liesInBlocks(column, pairs))
    .slice(0, MOST_TRIED);
  const enclosing: Column[] = [];
  while (enclosing.length < MOST_LEVELS) {
    const splits = possible.map((outer) => splitBy(outer, pairs));
    // A region parts some of the strangers, and the cluster all of them.
    const best = ranked(splits, ({ across }) => across.length).find((split) =>
      partsStrangers(id, split, others),
    );
    if (!best) break;
    enclosing.push(best.outer);
    others = others.filter((column) => column !== best.outer);
    pairs = thinned(repeatsOf([id, ...enclosing], cellsIn(id).length).pairs, MOST_PAIRS);
  }
  return enclosing.length > 0 && hangTogether(id, pairs, others) ? enclosing : [];
}

interface Split {
  readonly outer: Column;
  /** The repeats of the id that agree in that column, and those that do not. */
  readonly within: Repeat[];
  readonly across: Repeat[];
}

function splitBy(outer: Column, pairs: readonly Repeat[]): Split {
  const cells = cellsIn(outer);
  const agree = ({ earlier, later }: Repeat): boolean => Object.is(cells[earlier], cells[later]);
  return { outer, within: pairs.filter(agree), across: pairs.filter((pair) => !agree(pair)) };
}

function isPersonId(id: Column): boolean {
  return innerKindOf(id) !== 'code' && !isCalled(HOUSEHOLD, id);
}

function partsStrangers(id: Column, { within, across }: Split, others: readonly Column[]): boolean {
  if (Math.min(within.length, across.length) < FEWEST_PAIRS) return false;
  // The members of a household can look like strangers, but they follow one another.
  if (!isPersonId(id) && adjacentShare(across) > 0.2) return false;
  return !others.some((column) => changeRatio(column, across) < STRANGERS);
}

/** A patient's stay in one ward hangs together too, so a person must show by sex or birth. */
function hangTogether(id: Column, pairs: readonly Repeat[], others: readonly Column[]): boolean {
  const isConstant = (column: Column): boolean => changeRatio(column, pairs) <= CONSTANT;
  return isPersonId(id)
    ? others.filter(isSexOrBirth).some(isConstant)
    : others.some((column) => isConstant(column) || neverRepeats(column, pairs));
}

/** It seldom changes from one of the id's runs to the next. */
function liesInBlocks(column: Column, pairs: readonly Repeat[]): boolean {
  const cells = cellsIn(column);
  const changes = pairs.filter(({ stranger }) => cells[stranger] !== cells[stranger + 1]).length;
  return changes < pairs.length / 4;
}
