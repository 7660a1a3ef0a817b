import { extentOf } from '../../table/extent.ts';
import type { NumericColumn, Table } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import { lagPairsOf, type LagPairs, type UnitRows } from '../../table/units.ts';
import { phraseOfColumn } from '../detect/words.ts';
import { RECIPE_VERSION, unitKeyOf, type Recipe, type UnitSettings } from '../recipe.ts';
import { findUnits, type UnitGuess } from './find-units.ts';
import { isConstantWithin } from './grouping.ts';
import { BIRTH, TIME } from './unit-words.ts';

/**
 * The recipe, saying whose rows are whose. Where it has no answer, a sure guess gives one, so that
 * dropping the id loses no protection.
 */
export function withSettledUnits(table: Table, recipe: Recipe): Recipe {
  const said = unitKeyOf(recipe);
  const guess = said ? null : findUnits(table);
  const by = guess?.isSure ? [...guess.by] : said;
  if (!by || by === recipe.units?.by) return recipe;
  return { ...recipe, version: RECIPE_VERSION, units: { ...recipe.units, by } };
}

/** Weak signs of several rows a person, where the recipe does not say whether to believe them. */
export function openUnitQuestion(table: Table, recipe: Recipe): UnitGuess | null {
  return withSettledUnits(table, recipe).units ? null : findUnits(table);
}

/** How a table's rows fall to people or households. */
export interface UnitLayout {
  /** The columns that belong to the unit. */
  readonly constant: readonly string[];
  /** The column that orders a unit's rows; null to keep the source's order. */
  readonly order: string | null;
}

const NEARLY_ALL = 0.98;

/** Whatever the steward has not set is found from the rows of these `people`, and no others. */
export function unitLayoutOf(
  table: Table,
  people: UnitRows,
  settings: UnitSettings | undefined,
): UnitLayout {
  const constant =
    settings?.constant ??
    table.columns.filter((column) => isConstantWithin(column, people)).map(({ name }) => name);
  const varying = table.columns.filter(
    (column): column is NumericColumn => column.type !== 'text' && !constant.includes(column.name),
  );
  const chosen = settings?.order;
  const order =
    chosen === undefined
      ? orderOf(varying, people)
      : (varying.find(({ name }) => name === chosen)?.name ?? null);
  return { constant, order };
}

/** A time that rises in the source's order, else a date in any order, else a named time that never comes twice. */
function orderOf(varying: readonly NumericColumn[], people: UnitRows): string | null {
  const pairs = lagPairsOf(people);
  const merits = varying.map((column) => meritAsOrder(column, people.rows, pairs));
  const best = Math.max(0, ...merits);
  return best > 0 ? varying[merits.indexOf(best)].name : null;
}

function meritAsOrder(column: NumericColumn, rows: Int32Array, pairs: LagPairs): number {
  const { values, type } = column;
  const phrase = phraseOfColumn(column);
  const isTime = (type === 'date' && !BIRTH.test(phrase)) || TIME.test(phrase);
  const steps = pairs.later.length;
  const mostFalls = (1 - NEARLY_ALL) * steps;
  const { rises, falls, byOne } = countMoves(values, pairs, isTime ? Infinity : mostFalls);
  const isSorted = falls <= mostFalls;
  const alwaysMoves = rises + falls >= NEARLY_ALL * steps;
  if (!(isTime ? rises + falls >= 0.5 * steps : isSorted && alwaysMoves)) return 0;
  const { filled, min } = extentOf(takeValues(values, rows));
  if (filled < NEARLY_ALL * rows.length) return 0;
  if (isTime && type === 'date') return 4 + +isSorted;
  // A line number or a visit number follows the order, and says nothing of time.
  const isCounter = byOne >= NEARLY_ALL * steps && min <= 1;
  if (isSorted) return isCounter ? +isTime : 2 + +isTime;
  return alwaysMoves && !QUANTITY_OF_TIME.test(phrase) ? 1 : 0;
}

/** It stops once the falls exceed `mostFalls`. */
function countMoves(
  values: Float64Array,
  { later, earlier }: LagPairs,
  mostFalls: number,
): Record<'rises' | 'falls' | 'byOne', number> {
  const moves = { rises: 0, falls: 0, byOne: 0 };
  for (let i = 0; i < later.length && moves.falls <= mostFalls; i++) {
    const step = values[later[i]] - values[earlier[i]];
    moves.rises += +(step > 0);
    moves.falls += +(step < 0);
    moves.byOne += +(step === 1);
  }
  return moves;
}

const QUANTITY_OF_TIME = /\b(?:days|weeks|months|years|times|visits)\b/;
