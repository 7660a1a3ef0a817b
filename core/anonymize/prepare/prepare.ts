import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import type { Progress } from '../../base/progress.ts';
import { checkRecipe } from '../../recipe/check-recipe.ts';
import { MIN_GROUP_SIZE, MIN_SHARED, type ColumnRecipe, type Recipe } from '../../recipe/recipe.ts';
import { extentOf } from '../../table/extent.ts';
import { DAY_MS, type Column, type NumericColumn, type Table } from '../../table/table.ts';
import { counted, quoted } from '../../wording/text.ts';
import type { Field } from '../field.ts';
import { gridOf, snap } from '../grid.ts';
import { combinationsOf } from '../strata.ts';
import { countFilled } from '../values.ts';
import { columnOfLevels, levelsOf } from './levels.ts';
import { withoutCodes } from './missing-codes.ts';
import { poolLevels, type Pooled } from './pool.ts';

/** A column of the release, before it is anonymized. */
export interface Prepared {
  readonly field: Field;
  readonly notices: readonly Notice[];
  /** Turns values of the field back into a column. */
  toColumn(values: Float64Array): Column;
}

/** The columns to anonymize, in the source's order, with missing codes blank and labels pooled. */
export function prepare(table: Table, recipe: Recipe, progress: Progress): Prepared[] {
  checkRecipe(table, recipe);
  const settingsOf = new Map(recipe.columns.map((settings) => [settings.name, settings]));
  const kept = table.columns.flatMap((column) => {
    const settings = settingsOf.get(column.name) as ColumnRecipe;
    if (settings.role === 'drop' || settings.role === 'id') return [];
    return [{ settings, column: withoutCodes(column, settings.missingCodes ?? []) }];
  });
  const inSmallGroup = markSmallGroups(
    kept.filter(({ settings }) => settings.role === 'group').map(({ column }) => column),
    table.rowCount,
  );
  return kept.map(({ column, settings }, position) => {
    progress(position / kept.length);
    if (settings.role === 'group')
      return category(poolLevels(levelsOf(column), inSmallGroup), true);
    return settings.role === 'category' || column.type === 'text'
      ? category(poolLevels(levelsOf(column)), false)
      : measure(column, settings);
  });
}

/** The table whose columns hold the given values of the prepared fields. */
export function tableFrom(prepared: readonly Prepared[], values: readonly Float64Array[]): Table {
  return {
    rowCount: values[0].length,
    columns: prepared.map(({ toColumn }, j) => toColumn(values[j])),
  };
}

export function checkRowCount({ rowCount }: Table): void {
  if (rowCount >= MIN_SHARED) return;
  throw new InputError(
    `The table has ${counted(rowCount, 'row')}, and nobody can be hidden among fewer than ${MIN_SHARED}. Check that the right sheet and header row were read, or use a larger table.`,
  );
}

function markSmallGroups(columns: readonly Column[], rowCount: number): Uint8Array {
  const marks = new Uint8Array(rowCount);
  const levels = columns.map((column) => levelsOf(column).values);
  for (const rows of combinationsOf(levels, rowCount)) {
    if (rows.length < Math.min(MIN_GROUP_SIZE, rowCount)) for (const row of rows) marks[row] = 1;
  }
  return marks;
}

function category({ levels, notices, ...pool }: Pooled, groupsRows: boolean): Prepared {
  const { source, values, meanings } = levels;
  const codes = source.type === 'number' ? Float64Array.from(meanings, Number) : null;
  return {
    field: {
      kind: 'category',
      name: source.name,
      values,
      levelCount: meanings.length,
      groupsRows,
      codes,
      ...pool,
    },
    notices,
    toColumn: (released) => columnOfLevels(levels, released),
  };
}

/** What a spreadsheet can hold. */
function limitsOf(column: NumericColumn): { low: number; high: number } {
  if (column.type === 'number') return { low: -Infinity, high: Infinity };
  if (column.format.kind === 'time') {
    return { low: 0, high: Math.max(DAY_MS - 1, extentOf(column.values).max) };
  }
  return { low: Date.parse('0001-01-01'), high: Date.parse('9999-12-31') };
}

function measure(column: NumericColumn, settings: ColumnRecipe): Prepared {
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
  const message = `${quoted(name)} has only ${counted(filled, 'value')}, too few to hide among one another. It is released empty.`;
  return {
    field: { kind, name, values, grid, gridIsChosen: settings.decimals !== undefined, min, max },
    notices:
      filled > 0 && filled < MIN_SHARED
        ? [{ code: 'too-few-values', level: 'warning', column: name, message }]
        : [],
    toColumn: (released) => ({ ...column, values: released }),
  };
}
