import type { Column, Table } from '../../table/table.ts';
import type { ColumnRecipe, Recipe } from '../recipe.ts';
import { splitByTest, testColumnOf } from './by-test.ts';
import type { Expansion, IsCommon, Part } from './codec.ts';
import { expandColumn } from './codecs.ts';
import { withFarCodes } from './far-codes.ts';

/** A column's parts, given the rest of its table. Paper and moments mode promise a column's moments as a whole. */
export function expandInTable(
  column: Column,
  settings: ColumnRecipe,
  { table, recipe }: { table: Table; recipe: Recipe },
  isCommon: IsCommon,
): Expansion {
  if (recipe.mode !== 'realistic') return expandColumn(column, settings, isCommon);
  const own = table.units ? withFarCodes(column, settings, isCommon) : settings;
  const expansion = expandColumn(column, own, isCommon);
  const tests = testColumnOf(column, table.columns, recipe);
  return tests ? splitByTest(expansion, tests, isCommon) : expansion;
}

/** The bounds and decimals that apply to a part. They are in the source's unit, which a band's number is not. */
export function scaleOfPart(
  { inOwnUnit, holdsValues }: Part,
  position: number,
  source: Column,
  { min, max, decimals, coarsen }: ColumnRecipe,
): Pick<ColumnRecipe, 'min' | 'max' | 'decimals'> {
  const isCoarse = coarsen !== undefined && coarsen.to !== 'top';
  if ((position > 0 && !holdsValues) || source.type === 'text' || isCoarse) return {};
  if (!inOwnUnit) return { min, max, decimals };
  const converted = (bound?: number): number | undefined =>
    bound === undefined ? bound : inOwnUnit(bound);
  return { min: converted(min), max: converted(max) };
}
