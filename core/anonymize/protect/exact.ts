import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { MIN_SHARED, type Recipe } from '../../recipe/recipe.ts';
import { sumOf } from '../../stats/moments.ts';
import { filledRows } from '../../table/rows.ts';
import { sortValues } from '../../table/sort.ts';
import { takeCodes, takeValues } from '../../table/take.ts';
import { withoutValues } from '../field-columns.ts';
import { isMeasure } from '../field.ts';
import { isCommon, settingFor } from '../noise.ts';
import type { MethodParameters } from '../parameters.ts';
import { rowsOfStrata } from '../strata.ts';
import { rulesIn } from './derive.ts';
import type { PlainSource } from './expand.ts';
import { ProtectedSample } from './protected-sample.ts';
import { screenColumns } from './screen-columns.ts';
import { takePlainColumns } from './secret-sample.ts';

/** These modes promise the source's moments, so only a value that swamps its column is capped. */
const TOLERATED_REACH = 30;
/** A capped value lies this many times as far from the centre as the next one in. */
const CAPPED_REACH = 1.5;

/**
 * Paper and moments mode promise the source's own means, covariances and counts, so they cannot pass
 * the whole gate. Every row is taken, thresholds are fixed, and a rare label becomes blank.
 */
export function protectExactly(
  source: PlainSource,
  recipe: Recipe,
  parameters: MethodParameters,
  key: Key,
  progress: Progress,
): ProtectedSample {
  const { rowCount } = source.table;
  const order = new RandomStream(deriveKey(key, 'sample')).permutation(rowCount);
  const units = source.table.units && takeCodes(source.table.units, order);
  const setting = settingFor({ parameters, units }, key, 'gate');
  const columns = takePlainColumns(source.columns, order, partOf(progress, 0, 0.3));
  const { screened, strata } = screenColumns(columns, recipe, setting, partOf(progress, 0.3, 0.4));
  const uncapped = screened.map(({ field }) => field);
  const rules = rulesIn(
    uncapped,
    { recipe, imputed: new Set() },
    setting,
    partOf(progress, 0.4, 0.6),
  );
  const tables = rowsOfStrata(uncapped, strata, rowCount);
  const fields = uncapped.map((field, j) => {
    progress(0.6 + (0.4 * j) / uncapped.length);
    if (!isMeasure(field)) return field;
    // The mean and spread of so few values would give them away.
    if (!isCommon(filledRows(field.values), setting)) field.values.fill(NaN);
    return { ...field, cappedCount: sumOf(tables.map((rows) => capSwamping(field.values, rows))) };
  });
  const { variant, mode, round } = recipe;
  const structure = { fields: fields.map(withoutValues), rules, leftOut: [], offsets: [] };
  return new ProtectedSample({
    settings: { variant, mode, round, parameters, unitCount: rowCount, strata },
    rows: { fields, units },
    first: { structure, observations: { fields } },
  });
}

/** Pulls in, in place, the few values at either end of these rows that swamp the others, and counts them. */
function capSwamping(values: Float64Array, rows: Int32Array): number {
  const { sorted, order } = sortValues(takeValues(values, rows));
  if (sorted.length < MIN_SHARED) return 0;
  const last = sorted.length - 1;
  const centre = sorted[last >> 1];
  const depth = Math.min(MIN_SHARED - 1, Math.max(1, last >> 2));
  let capped = 0;
  for (let step = depth - 1; step >= 0; step--) {
    // Both ends count, or a column with a floor at its median would lose its other side.
    const inner = Math.max(sorted[last - step - 1] - centre, centre - sorted[step + 1]);
    for (const [at, side] of [
      [step, -1],
      [last - step, 1],
    ]) {
      if (!(side * (sorted[at] - centre) > TOLERATED_REACH * inner)) continue;
      values[rows[order[at]]] = sorted[at] = centre + side * CAPPED_REACH * inner;
      capped++;
    }
  }
  return capped;
}
