import type { Notice } from '../base/notice.ts';
import { count, listed, quoted } from '../base/wording.ts';
import type { Column } from '../table/table.ts';
import { factsOf } from './detect/facts.ts';
import { suspectedCodes } from './detect/missing-codes.ts';
import { distinctIfRepeated } from './identifier.ts';
import type { ColumnRecipe } from './recipe.ts';

/** What the steward should look at in one column before running with these settings. */
export function columnNotices(column: Column, settings: ColumnRecipe): Notice[] {
  return [...repeatedIdNotice(column), ...missingCodeNotice(column, settings)];
}

function repeatedIdNotice(column: Column): Notice[] {
  const distinct = distinctIfRepeated(column);
  if (distinct === null) return [];
  const message = `${quoted(column.name)} has ${count(distinct)} different ids in ${count(factsOf(column).filled)} rows, so a person or household may have several rows. Rows are treated as independent: that weakens the protection of anyone with several, and the link between their rows is lost. If you can, use a table with one row a person.`;
  return [{ code: 'repeated-id', level: 'warning', message, column: column.name }];
}

function missingCodeNotice(column: Column, { role, missingCodes = [] }: ColumnRecipe): Notice[] {
  if (role !== 'number' && role !== 'date') return [];
  const codes = suspectedCodes(column).filter((code) => !missingCodes.includes(code));
  if (codes.length === 0) return [];
  const message = `In ${quoted(column.name)}, ${listed(codes.map(String))} may stand for “not known”. Such cells count as real values unless you add the code to the column's missing codes.`;
  return [{ code: 'suspected-missing-code', level: 'warning', message, column: column.name }];
}
