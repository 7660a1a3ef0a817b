import { partOf, type Progress } from '../../base/progress.ts';
import { countFilled, filledRows, rowsOutside, rowsWhere } from '../../table/rows.ts';
import { isMeasure, type Field, type Measure } from '../field.ts';
import { isCommon, strayLimit, type Setting } from '../noise.ts';
import { impute } from './impute.ts';
import { rowsByValue } from './rare-values.ts';
import { fencesOf, topCoded } from './top-code.ts';

/** A field, and the rows whose cells are known to be exceptions already. */
export interface Screened {
  readonly field: Field;
  readonly rareRows: readonly number[];
}

/**
 * Makes exceptions ordinary, in place, and gives the rows that had any. An exception is what fewer
 * units than `threshold` show: a label, a blank, or any value in a column of blanks. So is an outlier.
 * All columns share the threshold, or one who skipped every question would show in their sum.
 */
export function imputeExceptions(
  screened: readonly Screened[],
  threshold: number,
  setting: Setting,
  progress: Progress,
): Set<number> {
  const exceptions = screened.map(({ field, rareRows }, j) => {
    progress(j / screened.length);
    const { values } = field;
    for (const row of rareRows) values[row] = NaN;
    const hasBlanks = countFilled(values) < values.length;
    if (hasBlanks && !isCommon(filledRows(values), setting, threshold)) {
      values.fill(NaN);
      return [];
    }
    const rare = new Set(rareRows);
    const blanks = hasBlanks ? rowsWhere(values, Number.isNaN).filter((row) => !rare.has(row)) : [];
    return [
      ...rareRows,
      ...(isCommon(blanks, setting, threshold) ? [] : blanks),
      ...(isMeasure(field) ? outliersOf(field, setting) : []),
    ];
  });
  const fields = screened.map(({ field }) => field);
  impute(fields, exceptions, setting.random);
  return new Set(exceptions.flat());
}

function outliersOf(field: Measure, setting: Setting): number[] {
  const { low, high } = fencesOf(field, setting);
  return rowsOutside(field.values, low, high);
}

/**
 * The gate once more, in place, for fields that were worked out from several cells or taken from
 * some rows only. A stay of 300 days, or a child who heads a household, shows nowhere else.
 */
export function protectDerived(
  fields: readonly Field[],
  setting: Setting,
  progress: Progress,
): Field[] {
  const threshold = strayLimit(setting) + 1;
  const screened = fields.map((field) => {
    const levels = isMeasure(field) ? [] : (rowsByValue(field.values)?.values() ?? []);
    const rareRows = [...levels].filter((rows) => !isCommon(rows, setting, threshold)).flat();
    return { field, rareRows };
  });
  imputeExceptions(screened, threshold, setting, partOf(progress, 0, 0.5));
  return topCodedAll(fields, setting, partOf(progress, 0.5, 1));
}

export function topCodedAll(
  fields: readonly Field[],
  setting: Setting,
  progress: Progress,
): Field[] {
  return fields.map((field, j) => {
    progress(j / fields.length);
    return isMeasure(field) ? topCoded(field, setting) : field;
  });
}
