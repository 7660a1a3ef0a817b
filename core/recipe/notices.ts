import type { Notice } from '../base/notice.ts';
import type { Column, Table } from '../table/table.ts';
import { allRows } from '../table/take.ts';
import { countUnits } from '../table/units.ts';
import { counted, listed, quoted } from '../wording/text.ts';
import { countedUnits } from '../wording/units.ts';
import { suspectedCodes } from './detect/missing-codes.ts';
import type { ColumnRecipe, Recipe } from './recipe.ts';
import { findUnits } from './units/find-units.ts';
import { unitsBy } from './units/grouping.ts';
import { withSettledUnits } from './units/settle-units.ts';

/** What the steward should look at before running. */
export function noticesFor(table: Table, recipe: Recipe): Notice[] {
  return [
    ...unitNotice(table, recipe),
    ...table.columns.flatMap((column, position) =>
      missingCodeNotice(column, recipe.columns[position]),
    ),
  ];
}

function unitNotice(table: Table, recipe: Recipe): Notice[] {
  const { units } = withSettledUnits(table, recipe);
  const by = units?.by ?? findUnits(table)?.by ?? [];
  const owners = unitsBy(table, by);
  if (!owners) return [];
  const found = `Rows repeat in ${listed(by.map(quoted))}`;
  const people = countedUnits(countUnits(allRows(table.rowCount), owners), units?.kind);
  return [
    units
      ? {
          code: 'repeated-id',
          level: 'info',
          column: by[0],
          message: `${found}: the ${counted(table.rowCount, 'row')} are taken to be those of ${people}. Each is protected as one.`,
        }
      : {
          code: 'repeated-id',
          level: 'warning',
          column: by[0],
          message: `${found}. Does each row describe a different person? If the rows are those of ${people}, each is protected as one only once you say so.`,
        },
  ];
}

function missingCodeNotice(column: Column, { role, missingCodes = [] }: ColumnRecipe): Notice[] {
  if (role !== 'number' && role !== 'date') return [];
  const codes = suspectedCodes(column).filter((code) => !missingCodes.includes(code));
  if (codes.length === 0) return [];
  const message = `In ${quoted(column.name)}, ${listed(codes.map(String))} may stand for “not known”. Such cells count as real values unless you add the code to the column’s missing codes.`;
  return [{ code: 'suspected-missing-code', level: 'warning', message, column: column.name }];
}
