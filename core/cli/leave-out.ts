import { InputError } from '../base/errors.ts';
import type { Notice } from '../base/notice.ts';
import type { Source } from '../formats/source.ts';
import { RECIPE_VERSION, type Recipe } from '../recipe/recipe.ts';
import { leftOutWords, unmatchedWords, type LeftOut } from '../wording/left-out.ts';
import { readIdList, type IdList } from '../workflow/leave-out/id-list.ts';
import { leaveOut } from '../workflow/leave-out/leave-out.ts';
import { UnclearColumnError } from '../workflow/leave-out/match-list.ts';
import { checkColumnNames } from './column-names.ts';
import type { LeaveOutFlags } from './flags/leave-out-flags.ts';
import type { Prepared } from './prepare.ts';

export interface Selected extends Prepared {
  readonly exclude?: IdList;
  readonly leftOut?: LeftOut;
  /** The source less the rows that are left out. */
  readonly remainder: Source;
}

function withCondition(recipe: Recipe, where: LeaveOutFlags['where']): Recipe {
  if (where === undefined) return recipe;
  return { ...recipe, version: RECIPE_VERSION, where: where || undefined };
}

async function listOf(flags: LeaveOutFlags, { table }: Source): Promise<IdList | undefined> {
  const { exclude, excludeBy } = flags;
  if (excludeBy === undefined) return exclude === undefined ? undefined : readIdList(exclude);
  if (exclude === undefined) throw new InputError('--exclude-by needs a list. Add --exclude FILE.');
  checkColumnNames(table, [excludeBy]);
  return { ...(await readIdList(exclude)), by: [excludeBy] };
}

function noticesOf(leftOut: LeftOut): Notice[] {
  const told: Notice = { code: 'left-out', level: 'info', message: leftOutWords(leftOut) };
  const message = unmatchedWords(leftOut);
  return message ? [told, { code: 'unmatched-ids', level: 'warning', message }] : [told];
}

/** Adds the condition and the list that the flags give, and tells whom they leave out. */
export async function withPeopleLeftOut(
  prepared: Prepared,
  flags: LeaveOutFlags,
): Promise<Selected> {
  const recipe = withCondition(prepared.recipe, flags.where);
  const exclude = await listOf(flags, prepared.source);
  try {
    const { source: remainder, leftOut } = leaveOut(prepared.source, recipe, exclude);
    const notices = [...prepared.notices, ...(leftOut ? noticesOf(leftOut) : [])];
    return { ...prepared, recipe, exclude, leftOut, remainder, notices };
  } catch (error) {
    if (!(error instanceof UnclearColumnError)) throw error;
    throw new InputError(`${error.message} Use --exclude-by COLUMN.`);
  }
}
