import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import type { Progress } from '../../base/progress.ts';
import { MIN_SHARED, type ColumnRecipe, type Recipe } from '../../recipe/recipe.ts';
import { extentOf } from '../../table/extent.ts';
import { gridOf, snap } from '../../table/grid.ts';
import { countFilled } from '../../table/rows.ts';
import { DAY_MS, type NumericColumn, type Table } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { counted, quoted } from '../../wording/text.ts';
import type { Field } from '../field.ts';
import { levelsOf, withoutCells } from '../field-columns.ts';
import { isShown } from '../noise.ts';
import type { Setting } from '../parameters.ts';
import { markSmallGroups, planStrata, rowsOfStrata, type Strata } from '../strata.ts';
import { poolGroups, poolLabels } from './pool.ts';

interface Prepared {
  readonly field: Field;
  readonly notices: readonly Notice[];
}

/** The columns to anonymize, in the source's order, with rare labels pooled. */
export function prepareFields(
  table: Table,
  recipe: Recipe,
  setting: Setting,
  progress: Progress,
): { fields: Field[]; strata: Strata; notices: Notice[] } {
  const settingsOf = new Map(recipe.columns.map((settings) => [settings.name, settings]));
  const columns = table.columns.map((column) => ({
    column,
    settings: settingsOf.get(column.name) as ColumnRecipe,
  }));
  const groupBy = columns
    .filter(({ settings }) => settings.role === 'group')
    .map(({ column }) => column);
  const isSmall = markSmallGroups(
    groupBy.map((column) => levelsOf(column).values),
    table.rowCount,
  );
  const groups = groupBy.map((column) => poolGroups(column, isSmall));
  const strata = planStrata(
    groups.map(({ field }) => field),
    table.rowCount,
  );
  // Realistic mode's strata share one model. In the others each stratum is a table of its own.
  const isRealistic = recipe.mode === 'realistic';
  const tables = isRealistic
    ? [allRows(table.rowCount)]
    : rowsOfStrata(
        groups.map(({ field }) => field),
        strata,
        table.rowCount,
      );
  const mayShow = (holders: number): boolean =>
    isRealistic ? isShown(holders, setting) : holders >= MIN_SHARED;
  const prepared = columns.map(({ column, settings }, position): Prepared => {
    progress(position / columns.length);
    if (settings.role === 'group') return groups[groupBy.indexOf(column)];
    return settings.role === 'category' || column.type === 'text'
      ? poolLabels(column, tables, mayShow)
      : measureOf(column, settings, mayShow);
  });
  return {
    fields: prepared.map(({ field }) => field),
    strata,
    notices: prepared.flatMap(({ notices }) => notices),
  };
}

/** What a spreadsheet can hold. */
function limitsOf(column: NumericColumn): { low: number; high: number } {
  if (column.type === 'number') return { low: -Infinity, high: Infinity };
  if (column.format.kind === 'time')
    return { low: 0, high: Math.max(DAY_MS - 1, extentOf(column.values).max) };
  return { low: Date.parse('0001-01-01'), high: Date.parse('9999-12-31') };
}

function measureOf(
  column: NumericColumn,
  settings: ColumnRecipe,
  mayShow: (holders: number) => boolean,
): Prepared {
  const { type: kind, name, values } = column;
  const grid = gridOf(column, settings.decimals);
  const { low, high } = limitsOf(column);
  const min = snap(Math.max(low, settings.min ?? low), grid, Math.ceil);
  const max = snap(Math.min(high, settings.max ?? high), grid, Math.floor);
  if (min > max) {
    throw new InputError(
      `No value of ${quoted(name)} fits between its bounds at the column's precision. Widen the bounds, or set more decimals.`,
    );
  }
  const filled = countFilled(values);
  const isWithheld = filled > 0 && filled < values.length && !mayShow(filled);
  const message = `${quoted(name)} has only ${counted(filled, 'value')}, too few to hide among one another. It is released empty.`;
  const gridIsChosen = settings.decimals !== undefined;
  return {
    field: {
      kind,
      name,
      values,
      template: withoutCells(column),
      grid,
      gridIsChosen,
      min,
      max,
      isWithheld,
    },
    notices: isWithheld
      ? [{ code: 'too-few-values', level: 'warning', column: name, message }]
      : [],
  };
}
