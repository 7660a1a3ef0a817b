import type { Notice } from '../base/notice.ts';
import { checkRecipe } from '../recipe/check-recipe.ts';
import { noticesFor } from '../recipe/notices.ts';
import type { Proposal } from '../recipe/propose.ts';
import type { ColumnRecipe, Recipe, Role } from '../recipe/recipe.ts';
import { isAmountCodec } from '../recipe/roles.ts';
import type { Table } from '../table/table.ts';
import { checkColumnNames } from './column-names.ts';
import { flagNotices } from './flag-notices.ts';
import { lastValueFor } from './flags/column-flags.ts';
import { withPrivacyFlags } from './flags/privacy-flags.ts';
import type { RecipeFlags } from './flags/recipe-flags.ts';
import { isUnitOverruled, withUnitFlags } from './unit-answers.ts';

function roleUnder(flags: RecipeFlags, settings: ColumnRecipe): Role {
  const chosen = lastValueFor(settings.name, flags.role);
  if (chosen) return chosen;
  const role = roleLeftTo(flags, settings);
  const codec = lastValueFor(settings.name, flags.cells);
  // Only --role may bring back a column that was dropped, or change what stands for a person.
  if (!codec || settings.type !== 'text' || (role !== 'number' && role !== 'category')) return role;
  return isAmountCodec(codec) ? 'number' : 'category';
}

/** A flag for the unit or the weight takes the role from the column that was proposed for it. */
function roleLeftTo(flags: RecipeFlags, { name, role }: ColumnRecipe): Role {
  const isGivenAway = flags.role?.some(({ value }) => value === role);
  if (role === 'unit' && (isGivenAway || isUnitOverruled(flags, name))) return 'drop';
  return role === 'weight' && isGivenAway ? 'number' : role;
}

function columnUnder(flags: RecipeFlags, settings: ColumnRecipe): ColumnRecipe {
  const { name, type } = settings;
  const missingCodes = (flags.missingCode ?? [])
    .filter(({ column }) => column === name)
    .map(({ value }) => (type === 'number' && Number.isFinite(+value) ? +value : value));
  const coarsen = lastValueFor(name, flags.coarsen);
  const codec = lastValueFor(name, flags.cells);
  const formula = lastValueFor(name, flags.formula);
  return {
    ...settings,
    role: roleUnder(flags, settings),
    ...(missingCodes.length > 0 && { missingCodes }),
    ...(flags.keepMissingCodes &&
      (missingCodes.length > 0 || settings.missingCodes) && { keepMissingCodes: true }),
    ...(coarsen && { coarsen }),
    ...(codec && { codec }),
    ...(formula !== undefined && { formula: formula || undefined }),
  };
}

/** A notice such as "it is dropped" stops being true once a flag gives the column a role. */
function renewedNotices(
  { recipe: before, notices }: Proposal,
  after: Recipe,
  table: Table,
): Notice[] {
  const onOldSettings = noticesFor(table, before).map(({ message }) => message);
  const recast = after.columns.filter(({ role }, i) => role !== before.columns[i].role);
  const stillTrue = notices.filter(
    ({ message, column }) =>
      !onOldSettings.includes(message) && !recast.some(({ name }) => name === column),
  );
  return [...stillTrue, ...noticesFor(table, after)];
}

function namedColumns({
  role,
  missingCode,
  coarsen,
  cells,
  formula,
  unitBy,
}: RecipeFlags): string[] {
  const ofFlags = [role, missingCode, coarsen, cells, formula].flatMap(
    (given) => given?.map(({ column }) => column) ?? [],
  );
  return ofFlags.concat(unitBy ?? []);
}

/** The proposal with the flags laid over it, and its reasons and notices brought up to date. */
export function overruled(proposal: Proposal, flags: RecipeFlags, table: Table): Proposal {
  const before = proposal.recipe;
  const named = namedColumns(flags);
  checkColumnNames(table, named);
  const protection = flags.protection === 'lightest' ? 'standard' : flags.protection;
  const flagged: Recipe = {
    ...before,
    variant: flags.variant ?? before.variant,
    mode: flags.mode ?? before.mode,
    groupSize: flags.groupSize ?? before.groupSize,
    ...(protection && { protection }),
    round: flags.round ?? before.round,
    columns: before.columns.map((settings) => columnUnder(flags, settings)),
    ...(flags.labelled && { labelled: flags.labelled }),
  };
  const recipe = withPrivacyFlags(withUnitFlags(flagged, before, flags, table), flags);
  if (named.length > 0) checkRecipe(table, recipe);
  const notices =
    named.length > 0 || recipe.units !== before.units
      ? renewedNotices(proposal, recipe, table)
      : proposal.notices;
  const hasNewRole = (i: number): boolean => recipe.columns[i].role !== before.columns[i].role;
  const flagFor = ({ name }: ColumnRecipe): string =>
    lastValueFor(name, flags.cells) && !lastValueFor(name, flags.role) ? '--cells' : '--role';
  return {
    recipe,
    reasons: proposal.reasons.map((reason, i) =>
      hasNewRole(i) ? `Set by ${flagFor(recipe.columns[i])}.` : reason,
    ),
    notices: [...notices, ...flagNotices(flags, recipe, table)],
  };
}
