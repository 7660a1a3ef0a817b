import type { ColumnRecipe, Recipe, Role, UnitSettings } from '../../core/recipe/recipe.ts';
import { isSame, type Settings } from './settings.ts';

/** Other units: what was said of the old ones' columns no longer holds, but the word for them does. */
function unitsFrom({ units }: Recipe, by: readonly string[]): UnitSettings {
  return { by: [...by], ...(by.length > 0 && units?.kind && { kind: units.kind }) };
}

/** Rows that agree in these columns are one person's. With none, each row is another's. */
export function withUnitKey(recipe: Recipe, by: readonly string[]): Recipe {
  const columns = recipe.columns.map((column): ColumnRecipe => {
    const isInKey = by.includes(column.name);
    if (isInKey && by.length === 1) return { ...column, role: 'unit' };
    return column.role === 'unit' && !isInKey ? { ...column, role: 'drop' } : column;
  });
  return { ...recipe, columns, units: unitsFrom(recipe, by) };
}

/**
 * A column that becomes the unit or the weight takes that role from those that had it. One that
 * already helps to tell people apart joins them instead.
 */
export function withColumns(recipe: Recipe, edited: readonly ColumnRecipe[]): Recipe {
  const newlyGiven = (role: Role): ColumnRecipe[] =>
    edited.filter((column, at) => column.role === role && recipe.columns[at].role !== role);
  const newIds = newlyGiven('unit').map(({ name }) => name);
  const newWeight = newlyGiven('weight').at(0);
  const isNewUnit = newIds.some((name) => !recipe.units?.by.includes(name));
  const columns = edited.map((column): ColumnRecipe => {
    const isOldId = isNewUnit && column.role === 'unit' && !newIds.includes(column.name);
    if (isOldId) return { ...column, role: 'drop' };
    const isOldWeight = newWeight && column.role === 'weight' && column !== newWeight;
    return isOldWeight ? { ...column, role: 'number' } : column;
  });
  return { ...recipe, columns, ...(isNewUnit && { units: unitsFrom(recipe, newIds) }) };
}

function hidesSomething({ role, coarsen, min, max, decimals }: ColumnRecipe): boolean {
  return role === 'drop' || [coarsen, min, max, decimals].some((setting) => setting !== undefined);
}

/** Under another type, what was hidden does not come back until the steward gives it a role. */
function retyped(edited: ColumnRecipe, proposed: ColumnRecipe): ColumnRecipe {
  const { role, coarsen } = edited;
  if (role === 'unit' || role === 'id') return { ...proposed, role };
  if (hidesSomething(edited)) return { ...proposed, role: 'drop', ...(coarsen && { coarsen }) };
  return role === 'cluster' ? { ...proposed, role } : proposed;
}

/** The recipe for a source read anew: its own proposal, under all that the steward had changed. */
export function carryOver({ source, recipe }: Settings, proposed: Recipe): Recipe {
  const proposedBefore = source.proposal.recipe;
  const editedByName = new Map(
    recipe.columns
      .filter((column, at) => !isSame(column, proposedBefore.columns[at]))
      .map((column) => [column.name, column]),
  );
  const columns = proposed.columns.map((column) => {
    const edited = editedByName.get(column.name);
    if (!edited) return column;
    return edited.type === column.type ? edited : retyped(edited, column);
  });
  const keepsEditedUnits =
    !isSame(recipe.units, proposedBefore.units) &&
    recipe.units?.by.every((name) => columns.some((column) => column.name === name));
  const units = keepsEditedUnits ? recipe.units : proposed.units;
  const unedited = { ...recipe, reading: proposed.reading, units, columns: proposed.columns };
  return withColumns(unedited, columns);
}
