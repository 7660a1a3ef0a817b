import type { Notice } from '../base/notice.ts';
import { parseColumnFormulas, type ParsedFormula } from '../formula/column-formulas.ts';
import { quoted } from '../wording/text.ts';
import { keepsValues, type ColumnRecipe, type Recipe } from './recipe.ts';
import { isAmountCodec } from './roles.ts';

/** The formulas of the released columns. Throws an `InputError` for a mistake in one, or a circle. */
export function formulasOf({ columns }: Pick<Recipe, 'columns'>): ParsedFormula[] {
  const formulas = columns.flatMap(({ name, role, formula }) =>
    formula !== undefined && keepsValues(role) ? { column: name, formula } : [],
  );
  return parseColumnFormulas(
    formulas,
    columns.map(({ name }) => name),
  );
}

/** A formula needs its columns in the release, and as the source has them. */
function obstacleIn({ name, role, codec, coarsen }: ColumnRecipe): string | undefined {
  if (!keepsValues(role)) return `${quoted(name)} is not released`;
  if (role === 'cluster') return `${quoted(name)} gets fresh codes`;
  if (coarsen) return `${quoted(name)} is coarsened`;
  const isTakenApart = codec === 'options' || (isAmountCodec(codec) && codec !== 'words');
  return isTakenApart ? `the cells of ${quoted(name)} are taken apart` : undefined;
}

/** Why the release will not keep this formula, if it will not. */
export function obstacleTo(
  { column, inputs }: ParsedFormula,
  { mode, columns }: Recipe,
): string | undefined {
  if (mode === 'moments' || mode === 'paper') return 'only realistic mode keeps formulas';
  const own = columns.filter(({ name }) => name === column || inputs.includes(name));
  if (own.some(({ name, role }) => name === column && role === 'group')) {
    return `${quoted(column)} groups the rows`;
  }
  return own.map(obstacleIn).find(Boolean);
}

export function formulasInForce(recipe: Recipe): ParsedFormula[] {
  return formulasOf(recipe).filter((formula) => !obstacleTo(formula, recipe));
}

export function idleFormulaNotices(recipe: Recipe): Notice[] {
  return formulasOf(recipe).flatMap((formula): Notice[] => {
    const [{ column }, obstacle] = [formula, obstacleTo(formula, recipe)];
    const message = `The formula for ${quoted(column)} is not kept, since ${obstacle}. Change that, or leave the column out.`;
    return obstacle ? [{ code: 'idle-formula', level: 'warning', message, column }] : [];
  });
}
