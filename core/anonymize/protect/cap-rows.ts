import type { UnitSettings } from '../../recipe/recipe.ts';
import { unitLayoutOf, type UnitLayout } from '../../recipe/units/settle-units.ts';
import { allRows } from '../../table/take.ts';
import { inTimeOrder, sizesOf, takeUnits, type UnitRows } from '../../table/units.ts';
import { countField } from '../field.ts';
import type { Setting } from '../noise.ts';
import type { PlainSource } from './expand.ts';
import { codeAt } from './top-code.ts';

/** The sample's units, each with its rows in the order of time and no more of them than is common. */
export interface CappedUnits {
  /** Rows of the source. */
  readonly units: UnitRows;
  /** How many rows each had before. */
  readonly fullSizes: Float64Array;
  readonly mostRows: number;
  readonly layout: UnitLayout;
}

/** A unit's number of rows is top-coded like any other amount, and the rows past that are left out. */
export function capRows(
  { table, columns, sourceNames }: PlainSource,
  sampled: UnitRows,
  chosen: UnitSettings | undefined,
  setting: Setting,
): CappedUnits {
  const fullSizes = new Float64Array(sizesOf(sampled));
  const mostRows = codeAt('top', countField('rows', fullSizes), setting).value;
  const capped = (units: UnitRows): UnitRows => takeUnits(units, allRows(units.count), mostRows);

  // What the steward has said of a column holds for each of its parts.
  const own = chosen?.constant;
  const constant =
    own &&
    columns
      .filter(
        ({ column, isGiven }) => isGiven || own.includes(sourceNames.get(column.name) as string),
      )
      .map(({ column }) => column.name);
  const layout = unitLayoutOf(table, capped(sampled), chosen && { ...chosen, constant });
  const time = table.columns.find(({ name }) => name === layout.order);
  const ordered = time && time.type !== 'text' ? inTimeOrder(sampled, time.values) : sampled;
  return { units: capped(ordered), fullSizes, mostRows, layout };
}
