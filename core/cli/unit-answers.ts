import { InputError } from '../base/errors.ts';
import { idColumnsOf } from '../recipe/linked/linked-recipe.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { openUnitQuestion, withSettledUnits } from '../recipe/units/settle-units.ts';
import type { Table } from '../table/table.ts';
import { listed, quoted } from '../wording/text.ts';
import { forShell } from './flags/parsers.ts';
import type { RecipeFlags } from './flags/recipe-flags.ts';

/** Whether the flags tell people apart without this column, which had the role `unit`. */
export function isUnitOverruled({ oneRowEach, unitBy }: RecipeFlags, name: string): boolean {
  return oneRowEach === true || unitBy?.includes(name) === false;
}

/** `recipe` has the flags' roles already, and `before` is the recipe without them. */
export function withUnitFlags(
  recipe: Recipe,
  before: Recipe,
  flags: RecipeFlags,
  table: Table,
): Recipe {
  const { oneRowEach, unitBy, unitKind: kind } = flags;
  if (oneRowEach && unitBy) {
    throw new InputError('--one-row-each and --unit-by contradict each other. Give one of them.');
  }
  const ids = idColumnsOf(recipe);
  const hasNewId = ids.some((name) => !idColumnsOf(before).includes(name));
  const by = [...new Set([...ids, ...(unitBy ?? [])])];
  const units = oneRowEach ? { by } : { ...recipe.units, by };
  const answered = oneRowEach || unitBy || hasNewId ? { ...recipe, units } : recipe;
  if (!kind) return answered;
  const settled = withSettledUnits(table, answered);
  if (settled.units?.by.length) return { ...settled, units: { ...settled.units, kind } };
  throw new InputError(
    `--unit-kind needs a ${kind} with several rows, and none was found. Name their id with --role COLUMN=unit, or leave the flag out.`,
  );
}

/** The question whether each row is a different person, with the flags that answer it, while it is open. */
export function unitQuestionWithFlags(table: Table, recipe: Recipe): string | undefined {
  const guess = openUnitQuestion(table, recipe);
  if (!guess) return undefined;
  const together = guess.by.map((name, at) =>
    guess.isId && at === 0 ? `--role ${forShell(`${name}=unit`)}` : `--unit-by ${forShell(name)}`,
  );
  return `Rows repeat in ${listed(guess.by.map(quoted))}. Does each row describe a different person? Answer with --one-row-each (yes) or ${together.join(' ')} (no, such rows belong together).`;
}
