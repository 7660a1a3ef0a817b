import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import { lengthOf } from '../../recipe/codecs/codec.ts';
import { MIN_GROUP_SIZE, type Mode } from '../../recipe/recipe.ts';
import type { UnitLayout } from '../../recipe/units/settle-units.ts';
import { decimalGrid, snap } from '../../table/grid.ts';
import { layoutAt } from '../../table/layout.ts';
import { rowsWhere } from '../../table/rows.ts';
import { DAY_MS, type Column, type NumericColumn } from '../../table/table.ts';
import { allRows, takeValues } from '../../table/take.ts';
import { rowsOfUnits } from '../../table/units.ts';
import { quoted } from '../../wording/text.ts';
import { withoutCells } from '../field-columns.ts';
import type { Measure } from '../field.ts';
import { isCommon, type Setting } from '../noise.ts';
import { planStrata, rowsOfStrata, type Strata } from '../strata.ts';
import type { Screened } from './exceptions.ts';
import type { PlainColumn } from './expand.ts';
import { poolGroups, poolLabels } from './labels.ts';
import { commonGrid } from './rounding.ts';

/** Turns each plain column into a field, with only the labels and the rounding that are common. */
export function screenColumns(
  columns: readonly PlainColumn[],
  { mode, layout }: { mode: Mode; layout?: Pick<UnitLayout, 'constant'> },
  setting: Setting,
  progress: Progress,
): { screened: Screened[]; strata: Strata } {
  const rowCount = lengthOf(columns[0].column);
  const isRealistic = mode === 'realistic';
  // A unit is drawn whole, so only what belongs to it can group the rows.
  const groupBy = columns.filter(
    ({ role, column }) => role === 'group' && (layout?.constant.includes(column.name) ?? true),
  );
  const groups = poolGroups(groupBy, setting);
  const groupFields = groups.map(({ field }) => field);
  // A rehearsal has half of each stratum.
  const least = groupBy.some(({ isVetted }) => isVetted) ? MIN_GROUP_SIZE / 2 : MIN_GROUP_SIZE;
  const strata = planStrata(groupFields, rowCount, least);
  // Realistic mode's strata share one model. In the others each stratum is a table of its own.
  const tables = isRealistic ? [allRows(rowCount)] : rowsOfStrata(groupFields, strata, rowCount);
  const screened = columns.map((plain, position): Screened => {
    progress(position / columns.length);
    const { column, role } = plain;
    if (groupBy.includes(plain)) return groups[groupBy.indexOf(plain)];
    const isCounter = role === 'category' && layout && countsRows(column, setting.units);
    const isLabels = role === 'group' || (role === 'category' && !isCounter);
    if (!isLabels && column.type !== 'text')
      return { field: measureOf(column, plain, setting), rareRows: [] };
    return poolLabels(plain, tables, setting);
  });
  columns.forEach(({ isGiven }, j) => {
    if (isGiven) screened[j] = { ...screened[j], field: { ...screened[j].field, isGiven } };
  });
  return { screened, strata };
}

/** A line or visit number says no more than a unit's size does. Pooled, it would stop agreeing with the rows. */
function countsRows(column: Column, units: Int32Array | undefined): boolean {
  if (column.type !== 'number') return false;
  const all = rowsOfUnits({ rowCount: column.values.length, units });
  const several = all.filter(({ length }) => length > 1);
  const counting = several.filter((rows) =>
    takeValues(column.values, rows)
      .sort()
      .every((value, place, sorted) => value === sorted[0] + place && sorted[0] <= 1),
  );
  return counting.length > 0.9 * several.length;
}

/** What a spreadsheet can hold. */
function limitsOf(column: NumericColumn, setting: Setting): { low: number; high: number } {
  if (column.type === 'number') return { low: -Infinity, high: Infinity };
  if (column.format.kind !== 'time')
    return { low: Date.parse('0001-01-01'), high: Date.parse('9999-12-31') };
  const pastMidnight = rowsWhere(column.values, (time) => time >= DAY_MS);
  return { low: 0, high: isCommon(pastMidnight, setting) ? Infinity : DAY_MS - 1 };
}

function measureOf(
  column: NumericColumn,
  { settings, role }: PlainColumn,
  setting: Setting,
): Measure {
  const { type: kind, name, values } = column;
  const chosen = kind === 'number' ? settings.decimals : undefined;
  const grid = chosen === undefined ? commonGrid(column, setting) : decimalGrid(chosen);
  const isWeight = role === 'weight';
  const { low, high } = isWeight ? { low: 0, high: Infinity } : limitsOf(column, setting);
  const min = snap(Math.max(low, settings.min ?? low), grid, Math.ceil);
  const max = snap(Math.min(high, settings.max ?? high), grid, Math.floor);
  if (min > max) {
    throw new InputError(
      `No value of ${quoted(name)} fits between its bounds at the column's precision. Widen the bounds, or set more decimals.`,
    );
  }
  const template = withoutCells(layoutAt(column, grid));
  const gridIsChosen = settings.decimals !== undefined;
  return { kind, name, values, template, grid, gridIsChosen, min, max, isWeight };
}
