import type { Table } from '../../table/table.ts';
import { JOINS_TABLES } from '../../wording/linked.ts';
import { noticesFor } from '../notices.ts';
import type { Proposal } from '../propose.ts';
import { RECIPE_VERSION, type ColumnRecipe, type Recipe } from '../recipe.ts';
import { findKey, type Described } from './find-link.ts';
import { idColumnsOf } from './linked-recipe.ts';

/** The recipe with these columns as the person's id. A column that was the id is dropped. */
export function withId(recipe: Recipe, names: readonly string[]): Recipe {
  const columns = recipe.columns.map((settings): ColumnRecipe => {
    if (names.includes(settings.name)) return { ...settings, role: 'unit' };
    return settings.role === 'unit' ? { ...settings, role: 'drop' } : settings;
  });
  const isSame = names.join('\n') === recipe.units?.by.join('\n');
  const units = { ...(isSame && recipe.units), by: [...names] };
  return { ...recipe, version: RECIPE_VERSION, columns, units };
}

export function proposalWithId(
  proposal: Proposal,
  table: Table,
  names: readonly string[],
): Proposal {
  const recipe = withId(proposal.recipe, names);
  const outdated = noticesFor(table, proposal.recipe).map(({ message }) => message);
  const notices = [
    ...proposal.notices.filter(({ message }) => !outdated.includes(message)),
    ...noticesFor(table, recipe),
  ];
  const reasons = proposal.reasons.map((reason, at) =>
    names.includes(recipe.columns[at].name) ? JOINS_TABLES : reason,
  );
  return { recipe, reasons, notices };
}

/**
 * The id's columns on each side. People who already have an id keep it, even if the link is by
 * another column: that is a deeper link, which `linkProblem` then names.
 */
export function proposeIds(
  people: Described,
  linked: Described,
): { people: readonly string[]; linked: readonly string[] } | undefined {
  const key = findKey(people, linked);
  const settled = idColumnsOf(people.recipe);
  return key && { people: settled.length > 0 ? settled : key.people, linked: key.linked };
}
