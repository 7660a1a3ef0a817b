import { distinctValues, rowsWhere } from '../../table/rows.ts';
import type { Column } from '../../table/table.ts';
import { CODE_SPELLING } from '../detect/missing-codes.ts';
import type { ColumnRecipe } from '../recipe.ts';
import type { IsCommon } from './codec.ts';

/** A smaller number is as likely an amount. */
const SMALLEST_CODE = 7;
/** The first rows of a long column settle most cases. */
const PROBED_ROWS = 20_000;

/**
 * The settings, with a common code such as 9999 kept as a code where it lies far from all amounts.
 * Taken as a step from the row before, it would blur into amounts that no one has.
 */
export function withFarCodes(
  column: Column,
  settings: ColumnRecipe,
  isCommon: IsCommon,
): ColumnRecipe {
  const { role, coarsen, min = -Infinity, max = Infinity, missingCodes = [] } = settings;
  const blanksCodes = missingCodes.length > 0 && !settings.keepMissingCodes;
  if (column.type !== 'number' || role !== 'number' || coarsen || blanksCodes) return settings;
  const { values } = column;
  const spelled = new Set(
    [...distinctValues(values)].filter(
      (value) => Math.abs(value) >= SMALLEST_CODE && CODE_SPELLING.test(String(value)),
    ),
  );
  const isNearAmounts = (code: number, among: Float64Array): boolean =>
    isCommon(rowsWhere(among, (value) => value / code > 0.5 && !spelled.has(value)));
  const codes = [...spelled].filter(
    (code) =>
      code >= min &&
      code <= max &&
      !isNearAmounts(code, values.subarray(0, PROBED_ROWS)) &&
      isCommon(rowsWhere(values, (value) => value === code)) &&
      !isNearAmounts(code, values),
  );
  if (codes.length === 0) return settings;
  return { ...settings, missingCodes: [...missingCodes, ...codes], keepMissingCodes: true };
}
