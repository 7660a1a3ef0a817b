import type { Notice } from '../base/notice.ts';
import type { Source } from '../formats/source.ts';
import { fitRecipe } from '../recipe/fit.ts';
import {
  idColumnsOf,
  linkedRecipeOf,
  recipeOfLinked,
  withLinked,
} from '../recipe/linked/linked-recipe.ts';
import { examineLink, type LinkProblem } from '../recipe/linked/links.ts';
import { countOwners } from '../recipe/linked/match-ids.ts';
import { proposalWithId, proposeIds } from '../recipe/linked/propose-link.ts';
import { proposeRecipe, type Proposal } from '../recipe/propose.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { counted, listed, quoted } from '../wording/text.ts';
import { flagsFor } from './flags/column-flags.ts';
import type { RecipeFlags } from './flags/recipe-flags.ts';
import { noticesIn, type Opened } from './linked.ts';
import { overruled } from './overrule.ts';

export interface PreparedTable extends Proposal {
  readonly source: Source;
}

export interface Prepared extends PreparedTable {
  /** Each linked table as if it were a source of its own. */
  readonly linked?: readonly (PreparedTable & { readonly name: string })[];
}

const REMEDY_FLAGS: Partial<Record<LinkProblem['code'], string>> = {
  orphans: ' To leave them out, add --orphans omit.',
  'no-id': ' Use --role COLUMN=unit.',
};

/** What stands in the way of each link, with the flag that mends it. */
export function linkProblems({ source, recipe }: PreparedTable): string[] {
  const problems = (recipe.linked ?? []).flatMap(
    (_, at) => examineLink(source, recipe, at).problem ?? [],
  );
  return problems.map(({ code, message }) => message + (REMEDY_FLAGS[code] ?? ''));
}

function linkNotices(source: Source, recipe: Recipe): Notice[] {
  return (recipe.linked ?? []).flatMap((_, at): Notice[] => {
    const { link, problem } = examineLink(source, recipe, at);
    if (!link || problem) return [];
    const omitted = link.owners.filter((owner) => owner < 0).length;
    const left = omitted > 0 ? ` Left out, as nobody’s: ${counted(omitted, 'row')}.` : '';
    const message = `${quoted(link.name)} is linked by ${listed(link.ids.map(quoted))}, and has rows of ${counted(countOwners(link.owners), 'person', 'people')}.${left}`;
    return [{ code: 'linked-table', level: omitted > 0 ? 'warning' : 'info', message }];
  });
}

/** The method is the study's, and so is the answer that each of its rows is another person. */
function flagsForLinked(flags: RecipeFlags, source: Source): RecipeFlags {
  const { role, missingCode, keepMissingCodes, cells, coarsen, formula } = flags;
  return flagsFor({ role, missingCode, keepMissingCodes, cells, coarsen, formula }, source);
}

/** One linked table's recipe. Unless a recipe or a flag has settled their id, it is proposed for both tables. */
function joinedTo(
  people: PreparedTable,
  { source, saved }: Opened,
  flags: RecipeFlags,
): [people: PreparedTable, linked: Proposal] {
  const { table, reading } = source;
  const proposed = saved
    ? fitRecipe({ ...recipeOfLinked(people.recipe, saved), reading }, table)
    : proposeRecipe(table, reading);
  const ownFlags = flagsForLinked(flags, source);
  const own = overruled(proposed, ownFlags, table);
  const isChosen = saved !== undefined || ownFlags.role?.some(({ value }) => value === 'unit');
  const haveIds = [people, own].every(({ recipe }) => idColumnsOf(recipe).length > 0);
  if (isChosen && haveIds) return [people, own];
  const ids = proposeIds(
    { table: people.source.table, recipe: people.recipe },
    { table, recipe: own.recipe },
  );
  if (!ids) return [people, own];
  return [
    { ...people, ...proposalWithId(people, people.source.table, ids.people) },
    proposalWithId(own, table, ids.linked),
  ];
}

/** Settles each linked table's recipe, and the id that joins it to the people. */
export function withLinkedTables(
  prepared: PreparedTable,
  opened: readonly Opened[],
  flags: RecipeFlags,
): Prepared {
  let people = prepared;
  const linked = opened.map((one) => {
    const { name, source } = one;
    const [withId, own] = joinedTo(people, one, flags);
    people = withId;
    return { ...own, name, source, notices: noticesIn(name, [...source.notices, ...own.notices]) };
  });
  const entries = opened.map(({ name, from, saved }, at) =>
    linkedRecipeOf({ name, from, orphans: flags.orphans ?? saved?.orphans }, linked[at].recipe),
  );
  const source = { ...people.source, linked: linked.map((table) => table.source) };
  const recipe = withLinked(people.recipe, entries);
  const notices = [
    ...people.notices.filter(({ code }) => code !== 'other-sheets'),
    ...unreadSheets(source),
    ...linked.flatMap((table) => table.notices),
    ...linkNotices(source, recipe),
  ];
  return { ...people, source, recipe, notices, linked };
}

function unreadSheets(source: Source): Notice[] {
  const read = [source, ...(source.linked ?? [])].filter(({ path }) => path === source.path);
  const unread = source.sheets.filter(
    ({ name, hidden }) => !hidden && !read.some(({ sheet }) => sheet === name),
  );
  const names = unread.map(({ name }) => `sheet ${quoted(name)}`);
  const message = `Not read, and so not released: ${listed(names, 12)}.`;
  return unread.length > 0 ? [{ code: 'other-sheets', level: 'info', message }] : [];
}
