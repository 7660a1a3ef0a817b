import type { Notice } from '../../base/notice.ts';
import { keepsValues, type Recipe } from '../../recipe/recipe.ts';
import { unitsBy } from '../../recipe/units/grouping.ts';
import type { Table } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { countUnits } from '../../table/units.ts';
import { guaranteeOf, tooSmallWarning } from '../../wording/guarantee.ts';

const UNCOVERED: Notice = {
  code: 'not-covered',
  level: 'info',
  message:
    'The guarantee covers the release and the report. It does not cover the recipe (names, types and roles are proposed from the source: check them with “inspect”), the choice among runs, the record with its key, or what this command prints.',
};

/** What to know before a private run. */
export function privacyNotices(table: Table, recipe: Recipe): Notice[] {
  const guarantee = guaranteeOf(recipe);
  if (!guarantee) return [];
  const people = countUnits(allRows(table.rowCount), unitsBy(table, recipe.units?.by ?? []));
  const columns = recipe.columns.filter(({ role }) => keepsValues(role));
  const message = tooSmallWarning(guarantee, columns.length, people);
  return message ? [{ code: 'too-small', level: 'warning', message }, UNCOVERED] : [UNCOVERED];
}
