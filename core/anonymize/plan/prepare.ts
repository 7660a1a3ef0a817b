import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import type { Progress } from '../../base/progress.ts';
import type { MayShow } from '../../recipe/codecs/codec.ts';
import type { Mode } from '../../recipe/recipe.ts';
import type { UnitLayout } from '../../recipe/units/settle-units.ts';
import { extentOf } from '../../table/extent.ts';
import { gridOf, snap } from '../../table/grid.ts';
import { countFilled, filledRows } from '../../table/rows.ts';
import { DAY_MS, type Column, type NumericColumn } from '../../table/table.ts';
import { allRows, takeValues } from '../../table/take.ts';
import { counted, quoted } from '../../wording/text.ts';
import type { Expanded, PlainColumn } from '../expand.ts';
import { levelsOf, withoutCells } from '../field-columns.ts';
import type { Field } from '../field.ts';
import { showingTest } from '../noise.ts';
import type { Setting } from '../parameters.ts';
import { markSmallGroups, planStrata, rowsOfStrata, type Strata } from '../strata.ts';
import { poolGroups, poolLabels } from './pool.ts';

interface Prepared {
  readonly field: Field;
  readonly notices: readonly Notice[];
}

/** The columns to anonymize, in the source's order, with rare labels pooled. */
export function prepareFields(
  { columns, table: { rowCount, units } }: Expanded,
  mode: Mode,
  layout: UnitLayout | undefined,
  setting: Setting,
  progress: Progress,
): { fields: Field[]; strata: Strata; notices: Notice[] } {
  // A person is drawn whole, so only what belongs to them can be kept exactly.
  const groupBy = columns.filter(
    ({ role, column }) => role === 'group' && (layout?.constant.includes(column.name) ?? true),
  );
  const isSmall = markSmallGroups(
    groupBy.map(({ column }) => levelsOf(column).values),
    rowCount,
    units,
  );
  const groups = groupBy.map(({ column }) => poolGroups(column, isSmall, units));
  const groupFields = groups.map(({ field }) => field);
  const strata = planStrata(groupFields, rowCount);
  // Realistic mode's strata share one model. In the others each stratum is a table of its own.
  const tables =
    mode === 'realistic' ? [allRows(rowCount)] : rowsOfStrata(groupFields, strata, rowCount);
  const mayShow = showingTest(mode, units, setting);
  const prepared = columns.map((plain, position): Prepared => {
    progress(position / columns.length);
    const { column, role, isVetted } = plain;
    if (groupBy.includes(plain)) return groups[groupBy.indexOf(plain)];
    const isLabels = role === 'group' || (role === 'category' && !countsRows(column, layout));
    if (!isLabels && column.type !== 'text') return measureOf(column, plain, mayShow);
    return poolLabels(plain, tables, isVetted ? showingTest('moments', units, setting) : mayShow);
  });
  return {
    fields: prepared.map(({ field }) => field),
    strata,
    notices: prepared.flatMap(({ notices }) => notices),
  };
}

/** A line or visit number says no more than a unit's size does. Pooled as a rare label, it would stop agreeing with the rows. */
function countsRows(column: Column, layout: UnitLayout | undefined): boolean {
  if (!layout || column.type !== 'number') return false;
  const several = layout.people.filter(({ length }) => length > 1);
  const counting = several.filter((rows) =>
    takeValues(column.values, rows)
      .sort()
      .every((value, place, sorted) => value === sorted[0] + place && sorted[0] <= 1),
  );
  return counting.length > 0.9 * several.length;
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
  { settings, role }: PlainColumn,
  mayShow: MayShow,
): Prepared {
  const { type: kind, name, values } = column;
  const grid = gridOf(column, settings.decimals);
  const isWeight = role === 'weight';
  const { low, high } = isWeight ? { low: 0, high: Infinity } : limitsOf(column);
  const min = snap(Math.max(low, settings.min ?? low), grid, Math.ceil);
  const max = snap(Math.min(high, settings.max ?? high), grid, Math.floor);
  if (min > max) {
    throw new InputError(
      `No value of ${quoted(name)} fits between its bounds at the column's precision. Widen the bounds, or set more decimals.`,
    );
  }
  const filled = countFilled(values);
  const isWithheld = filled > 0 && filled < values.length && !mayShow(filledRows(values));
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
      isWeight,
    },
    notices: isWithheld
      ? [{ code: 'too-few-values', level: 'warning', column: name, message }]
      : [],
  };
}
