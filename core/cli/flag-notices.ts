import type { Notice } from '../base/notice.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';
import { quoted } from '../wording/text.ts';
import type { RecipeFlags } from './flags/recipe-flags.ts';
import { privacyNotices } from './output/privacy-output.ts';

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

/** What the steward should know of the flags given, and of the mode that they lead to. */
export function flagNotices(flags: RecipeFlags, recipe: Recipe, table: Table): Notice[] {
  return [
    ...idleFlagNotices(flags, recipe),
    ...stillDroppedNotices(flags, recipe),
    ...(recipe.mode === 'moments' || recipe.mode === 'paper' ? [EXACT_TOTALS] : []),
    ...privacyNotices(table, recipe),
  ];
}
