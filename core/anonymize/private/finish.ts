import type { Key } from '../../base/key.ts';
import { expandCoarsened } from '../../recipe/codecs/coarsen.ts';
import type { ColumnRecipe, Recipe } from '../../recipe/recipe.ts';
import { textColumn } from '../../table/build.ts';
import type { Column, Table } from '../../table/table.ts';
import { withFreshIds } from '../fresh-ids.ts';
import type { ColumnPlan } from './column-plan.ts';
import { underHeading, type Heading } from './headings.ts';

/** The column in the steward's bands, periods or merged labels. */
export function coarsened(column: Column, { coarsen }: ColumnRecipe): Column {
  if (!coarsen) return column;
  return expandCoarsened(column, coarsen, 'category', (rows) => rows.length > 0).parts[0].column;
}

/** The drawn columns as they are written, with fresh ids among them. */
export function finish(
  drawn: Table,
  plans: readonly ColumnPlan[],
  headings: readonly Heading[],
  recipe: Recipe,
  key: Key,
): Table {
  const columns = drawn.columns.map((column, at) => {
    const { column: settings, margins } = plans[at];
    const heading = headings.find(({ name }) => name === column.name) as Heading;
    const found = settings.labels ? [] : (margins.at(0)?.cells.labels ?? []);
    // Labels were merged before they were counted.
    return underHeading(
      column.type === 'text' ? column : coarsened(column, settings),
      heading,
      found,
    );
  });
  // Other modes keep fresh ids clear of the source's. These take no notice of them.
  const empty = headings.map(({ name, description }) => ({ ...textColumn(name, []), description }));
  const units = drawn.units && { units: drawn.units };
  return withFreshIds(
    { rowCount: drawn.rowCount, columns, ...units },
    { rowCount: 0, columns: empty },
    recipe,
    key,
  );
}
