import type { ColumnRecipe, Recipe, Role, UnitSettings } from '../../core/recipe/recipe.ts';
import { isSame, type OpenSource, type Settings } from './settings.ts';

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
function withColumns(recipe: Recipe, edited: readonly ColumnRecipe[]): Recipe {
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

function isSafeguard(column: ColumnRecipe): boolean {
  return hidesSomething(column) || ['unit', 'id', 'cluster'].includes(column.role);
}

/** The table with the steward's edit of these columns. */
export function withEdit(
  table: Settings,
  names: readonly string[],
  edit: (column: ColumnRecipe) => ColumnRecipe,
): Settings {
  const { source } = table;
  const chosen = new Set(names);
  const columns = table.recipe.columns.map((one) => (chosen.has(one.name) ? edit(one) : one));
  const recipe = withColumns(table.recipe, columns);
  // Any other choice shows by differing from the proposal.
  const asProposed = columns.filter(
    (one, at) =>
      chosen.has(one.name) && isSafeguard(one) && isSame(one, source.proposal.recipe.columns[at]),
  );
  if (asProposed.length === 0) return { ...table, recipe };
  const others = source.safeguards?.columns.filter(({ name }) => !chosen.has(name)) ?? [];
  const safeguards = { ...source.safeguards, columns: [...others, ...asProposed] };
  return { ...table, recipe, source: { ...source, safeguards } };
}

/** The steward's own settings by name, with the safeguards of columns that this reading lacks. */
function editedColumns({ source, recipe }: Settings): Map<string, ColumnRecipe> {
  const edited = new Map(source.safeguards?.columns.map((column) => [column.name, column]));
  recipe.columns.forEach((column, at) => {
    const isStillChosen = edited.has(column.name) && isSafeguard(column);
    if (isStillChosen || !isSame(column, source.proposal.recipe.columns[at]))
      edited.set(column.name, column);
    else edited.delete(column.name);
  });
  return edited;
}

const hasKeyOf = ({ columns }: Recipe, { by }: UnitSettings): boolean =>
  by.every((name) => columns.some((column) => column.name === name));

function editedUnits({ source, recipe }: Settings): UnitSettings | undefined {
  if (!isSame(recipe.units, source.proposal.recipe.units)) return recipe.units;
  const earlier = source.safeguards?.units;
  const isStillChosen = earlier && (isSame(earlier, recipe.units) || !hasKeyOf(recipe, earlier));
  return isStillChosen ? earlier : undefined;
}

/** The settings for a source read anew: its own proposal, under all that the steward had changed. */
export function carryOver(before: Settings, source: OpenSource): Settings {
  const proposed = source.proposal.recipe;
  const [editedByName, ownUnits] = [editedColumns(before), editedUnits(before)];
  const columns = proposed.columns.map((column) => {
    const edited = editedByName.get(column.name);
    if (!edited) return column;
    return edited.type === column.type ? edited : retyped(edited, column);
  });
  const units = ownUnits && hasKeyOf(proposed, ownUnits) ? ownUnits : proposed.units;
  const { reading } = proposed;
  const unedited = { ...before.recipe, reading, units, columns: proposed.columns };
  const safeguards = { columns: [...editedByName.values()].filter(isSafeguard), units: ownUnits };
  return { ...before, source: { ...source, safeguards }, recipe: withColumns(unedited, columns) };
}
