import type { Notice } from '../base/notice.ts';
import { checkRecipe } from '../recipe/check-recipe.ts';
import { noticesFor } from '../recipe/notices.ts';
import type { Proposal } from '../recipe/propose.ts';
import type { ColumnRecipe, Recipe } from '../recipe/recipe.ts';
import { isAmountCodec } from '../recipe/roles.ts';
import type { Table } from '../table/table.ts';
import { quoted } from '../wording/text.ts';
import { checkColumnNames } from './column-names.ts';
import { withPrivacyFlags } from './flags/privacy-flags.ts';
import type { RecipeFlags } from './flags/recipe-flags.ts';
import { privacyNotices } from './output/privacy-output.ts';
import { isUnitOverruled, withUnitFlags } from './unit-answers.ts';

function columnUnder(flags: RecipeFlags, settings: ColumnRecipe): ColumnRecipe {
  const isOwn = ({ column }: { column: string }): boolean => column === settings.name;
  // A flag for the unit or the weight takes the role from the column that was proposed for it.
  const isTaken =
    flags.role?.some(({ value }) => value === settings.role) ||
    (settings.role === 'unit' && isUnitOverruled(flags, settings.name));
  const demoted =
    settings.role === 'unit' ? 'drop' : settings.role === 'weight' ? 'number' : settings.role;
  const role = flags.role?.filter(isOwn).at(-1)?.value ?? (isTaken ? demoted : settings.role);
  const missingCodes = (flags.missingCode ?? [])
    .filter(isOwn)
    .map(({ value }) => (settings.type === 'number' && Number.isFinite(+value) ? +value : value));
  const coarsen = flags.coarsen?.filter(isOwn).at(-1)?.value;
  const codec = flags.cells?.filter(isOwn).at(-1)?.value;
  const formula = flags.formula?.filter(isOwn).at(-1)?.value;
  // Only --role may bring back a column that was dropped, or change what stands for a person.
  const isRoleOpen =
    codec &&
    settings.type === 'text' &&
    (role === 'number' || role === 'category') &&
    !flags.role?.some(isOwn);
  return {
    ...settings,
    role: isRoleOpen ? (isAmountCodec(codec) ? 'number' : 'category') : role,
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

const EXACT_TOTALS: Notice = {
  code: 'exact-totals',
  level: 'warning',
  message:
    'Moments and paper mode keep totals and counts exactly. Never use them twice for the same people: one release could be subtracted from the other, which gives away whoever is in only one.',
};

/** A recipe keeps such a setting for another mode, so it is no error. */
function idleFlagNotices(
  { groupSize, protection, round }: RecipeFlags,
  { mode }: Recipe,
): Notice[] {
  const idle =
    mode === 'realistic'
      ? [round === false && '--no-round']
      : [groupSize !== undefined && '--group-size', protection !== undefined && '--protection'];
  return idle
    .filter((flag) => flag !== false)
    .map((flag) => ({
      code: 'idle-flag',
      level: 'warning',
      message: `${flag} has no effect in ${mode} mode.`,
    }));
}

function stillDroppedNotices(
  { cells = [], coarsen = [], formula = [] }: RecipeFlags,
  recipe: Recipe,
): Notice[] {
  const named = new Set([...cells, ...coarsen, ...formula].map(({ column }) => column));
  return recipe.columns
    .filter(({ name, role }) => role === 'drop' && named.has(name))
    .map(({ name }) => ({
      code: 'idle-flag',
      level: 'warning',
      column: name,
      message: `${quoted(name)} is dropped, so --cells, --coarsen and --formula have no effect on it. To release it, give it a role with --role.`,
    }));
}

/** The proposal with the flags laid over it, and its reasons and notices brought up to date. */
export function overruled(proposal: Proposal, flags: RecipeFlags, table: Table): Proposal {
  const before = proposal.recipe;
  const named = [
    ...(flags.role ?? []),
    ...(flags.missingCode ?? []),
    ...(flags.coarsen ?? []),
    ...(flags.cells ?? []),
    ...(flags.formula ?? []),
  ]
    .map(({ column }) => column)
    .concat(flags.unitBy ?? []);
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
    flags.cells?.some(({ column }) => column === name) &&
    !flags.role?.some(({ column }) => column === name)
      ? '--cells'
      : '--role';
  return {
    recipe,
    reasons: proposal.reasons.map((reason, i) =>
      hasNewRole(i) ? `Set by ${flagFor(recipe.columns[i])}.` : reason,
    ),
    notices: [
      ...notices,
      ...idleFlagNotices(flags, recipe),
      ...stillDroppedNotices(flags, recipe),
      ...(recipe.mode === 'moments' || recipe.mode === 'paper' ? [EXACT_TOTALS] : []),
      ...privacyNotices(table, recipe),
    ],
  };
}
