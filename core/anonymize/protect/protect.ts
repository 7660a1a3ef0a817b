import type { Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { firstRowsOf, ownersOf, sizesOf, takeUnits, unitRowsOf } from '../../table/units.ts';
import { noisyThreshold, settingFor } from '../noise.ts';
import type { MethodParameters } from '../parameters.ts';
import { capRows } from './cap-rows.ts';
import { derivePanel } from './derive-panel.ts';
import { deriveRows } from './derive.ts';
import { protectExactly } from './exact.ts';
import { imputeExceptions, topCodedAll } from './exceptions.ts';
import type { PlainSource } from './expand.ts';
import { ProtectedSample } from './protected-sample.ts';
import { screenColumns } from './screen-columns.ts';
import {
  sampledUnits,
  secretSample,
  takePlainColumns,
  type SharedSample,
} from './secret-sample.ts';

/**
 * The gate: the only step that sees the source's values. All that leaves the office is made from
 * what it returns, so no later step has a safeguard to remember.
 */
export function protect(
  source: PlainSource,
  recipe: Recipe,
  parameters: MethodParameters,
  key: Key,
  progress: Progress,
  shared?: SharedSample,
): ProtectedSample {
  if (recipe.mode !== 'realistic') return protectExactly(source, recipe, parameters, key, progress);

  // 1. Draw the secret sample of units, and 2. cap each unit's rows.
  const sampling = settingFor({ parameters }, key, 'sample');
  const allUnits = source.table.units && unitRowsOf(source.table);
  const unitCount = shared?.unitCount ?? allUnits?.count ?? source.table.rowCount;
  const chosen = shared
    ? sampledUnits(shared, allUnits && firstRowsOf(allUnits), sampling)
    : secretSample(unitCount, sampling);
  const capped = allUnits && capRows(source, takeUnits(allUnits, chosen), recipe.units, sampling);
  const sizes = capped && sizesOf(capped.units);
  const units = sizes && ownersOf(sizes);
  const rows = capped ? capped.units.rows : chosen;
  const columns = takePlainColumns(source.columns, rows, partOf(progress, 0, 0.15));

  // 3. Make exceptions ordinary.
  const setting = settingFor({ parameters, units }, key, 'gate');
  const shape = { mode: recipe.mode, layout: capped?.layout };
  const { screened, strata } = screenColumns(columns, shape, setting, partOf(progress, 0.15, 0.25));
  const imputing = partOf(progress, 0.25, 0.35);
  const imputed = imputeExceptions(screened, noisyThreshold(setting), setting, imputing);
  const ordinary = screened.map(({ field }) => field);

  // Rules and gaps are read off before top-coding, which would break the one and bend the other.
  const search = { recipe, imputed, parameters, key };
  const derive = partOf(progress, 0.35, 0.9);
  const derived =
    capped && sizes
      ? derivePanel({ fields: ordinary, sizes }, capped, search, derive)
      : deriveRows(ordinary, search, derive);

  // 4. Top- and bottom-code.
  const fields = topCodedAll(ordinary, setting, partOf(progress, 0.9, 1));
  const { variant, mode, round } = recipe;
  return new ProtectedSample({
    settings: { variant, mode, round, parameters, unitCount, strata },
    rows: { fields, units },
    ...derived(fields),
  });
}
