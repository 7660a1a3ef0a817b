import type { NumericColumn, Table } from '../../table/table.ts';
import { rowsOfUnits } from '../../table/units.ts';
import { numberFacts } from '../detect/facts.ts';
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
  readonly people: readonly Int32Array[];
  /** The columns that belong to the unit. */
  readonly constant: readonly string[];
  /** The column that orders a unit's rows; null to keep the source's order. */
  readonly order: string | null;
}

const NEARLY_ALL = 0.98;

/** `table` has its `units`. Whatever the steward has not set is found from it. */
export function unitLayoutOf(table: Table, settings: UnitSettings | undefined): UnitLayout {
  const people = rowsOfUnits(table);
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
  return { people, constant, order };
}

/** A time that rises in the source's order, else a date in any order, else a named time that never comes twice. */
function orderOf(varying: readonly NumericColumn[], people: readonly Int32Array[]): string | null {
  const merits = varying.map((column) => {
    const { values, type } = column;
    let [steps, rises, falls, counted] = [0, 0, 0, 0];
    for (const rows of people) {
      for (let i = 1; i < rows.length; i++) {
        const step = values[rows[i]] - values[rows[i - 1]];
        [steps, rises, falls, counted] = [
          steps + 1,
          rises + +(step > 0),
          falls + +(step < 0),
          counted + +(step === 1),
        ];
      }
    }
    const phrase = phraseOfColumn(column);
    const isTime = (type === 'date' && !BIRTH.test(phrase)) || TIME.test(phrase);
    if (
      numberFacts(column).filled < NEARLY_ALL * values.length ||
      rises + falls < (isTime ? 0.5 : NEARLY_ALL) * steps
    )
      return 0;
    const isSorted = falls <= (1 - NEARLY_ALL) * steps;
    // A line number or a visit number follows the order, and says nothing of time.
    const isCounter = counted >= NEARLY_ALL * steps && numberFacts(column).min <= 1;
    if (isTime && type === 'date') return 4 + +isSorted;
    if (isSorted) return isCounter ? +isTime : 2 + +isTime;
    return isTime && rises + falls >= NEARLY_ALL * steps && !QUANTITY_OF_TIME.test(phrase) ? 1 : 0;
  });
  const best = Math.max(0, ...merits);
  return best > 0 ? varying[merits.indexOf(best)].name : null;
}

const QUANTITY_OF_TIME = /\b(?:days|weeks|months|years|times|visits)\b/;
