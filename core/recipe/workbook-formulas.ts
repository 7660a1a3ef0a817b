import type { Notice } from '../base/notice.ts';
import type { Table } from '../table/table.ts';
import { listed, quoted } from '../wording/text.ts';
import { keepsValues, type Recipe } from './recipe.ts';
import { tryFormula } from './try-formula.ts';

/** A formula that more rows break is not what the workbook works out. */
const MOST_BROKEN = 0.05;

/** The recipe with each of the workbook's own formulas that a release can keep, and the rows obey. */
export function withWorkbookFormulas(
  table: Table,
  proposed: Recipe,
): { recipe: Recipe; notices: Notice[] } {
  let recipe = proposed;
  table.columns.forEach(({ name: column, workbookFormula: formula }, at) => {
    if (formula === undefined || !keepsValues(recipe.columns[at].role)) return;
    const trial = tryFormula(table, recipe, { column, formula });
    if (
      'problem' in trial ||
      trial.obstacle ||
      trial.breaches.length > MOST_BROKEN * trial.rowCount
    )
      return;
    const columns = recipe.columns.map((own, other) => (other === at ? { ...own, formula } : own));
    recipe = { ...recipe, columns };
  });
  const names = recipe.columns.flatMap(({ name, formula }) => (formula ? quoted(name) : []));
  const message = `The workbook works out ${listed(names)} by formula, and so will the release.`;
  return {
    recipe,
    notices: names.length > 0 ? [{ code: 'workbook-formulas', level: 'info', message }] : [],
  };
}
