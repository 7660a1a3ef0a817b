import type { Notice } from '../base/notice.ts';
import type { Column, Table } from '../table/table.ts';
import { counted, listed, quoted } from '../wording/text.ts';
import { suspectedCodes } from './detect/missing-codes.ts';
import { repeatedIds } from './identifier.ts';
import type { ColumnRecipe } from './recipe.ts';

/** What the steward should look at before running. `columns` are in the table's order. */
export function noticesFor(table: Table, columns: readonly ColumnRecipe[]): Notice[] {
  return [
    ...repeatedIdNotice(table),
    ...table.columns.flatMap((column, position) => missingCodeNotice(column, columns[position])),
  ];
}

function repeatedIdNotice(table: Table): Notice[] {
  const repeated = repeatedIds(table);
  if (repeated.length === 0) return [];
  const places = repeated.map(
    ({ column, distinct }) => `${quoted(column)} (${counted(distinct, 'different id')})`,
  );
  const message = `Ids repeat in ${listed(places)}, so a person or household may hold several of the ${counted(table.rowCount, 'row')}. Rows are treated as independent: that weakens the protection of anyone with several, and the link between their rows is lost. If you can, use a table with one row a person.`;
  return [{ code: 'repeated-id', level: 'warning', message, column: repeated[0].column }];
}

function missingCodeNotice(column: Column, { role, missingCodes = [] }: ColumnRecipe): Notice[] {
  if (role !== 'number' && role !== 'date') return [];
  const codes = suspectedCodes(column).filter((code) => !missingCodes.includes(code));
  if (codes.length === 0) return [];
  const message = `In ${quoted(column.name)}, ${listed(codes.map(String))} may stand for “not known”. Such cells count as real values unless you add the code to the column’s missing codes.`;
  return [{ code: 'suspected-missing-code', level: 'warning', message, column: column.name }];
}
