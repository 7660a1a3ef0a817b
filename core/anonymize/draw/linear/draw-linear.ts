import { deriveKey, type Key } from '../../../base/key.ts';
import { partOf, type Progress } from '../../../base/progress.ts';
import { RandomStream } from '../../../base/random.ts';
import { clamp } from '../../../stats/clamp.ts';
import { snap, UNROUNDED } from '../../../table/grid.ts';
import { putValues } from '../../../table/take.ts';
import { isGroupBy, isMeasure, takeFields, type Field } from '../../field.ts';
import type { LinearModel } from '../../model/model.ts';
import { enforceRules } from '../../rules/enforce.ts';
import { rowsOfStrata } from '../../strata.ts';
import { perturbFields } from './perturb-fields.ts';

/** Paper and moments mode. Each stratum is a table of its own. */
export function drawLinear(
  { fields, rules, settings }: LinearModel,
  key: Key,
  progress: Progress,
): Field[] {
  const { variant, mode, round, unitCount } = settings;
  const strata = rowsOfStrata(fields, settings.strata, unitCount);
  const perturb = (own: readonly Field[], stratum: number): Float64Array[] =>
    perturbFields(own, {
      variant,
      exactMoments: mode === 'moments',
      random: new RandomStream(deriveKey(key, 'stratum', stratum)),
      progress: partOf(
        progress,
        (0.9 * stratum) / strata.length,
        (0.9 * (stratum + 1)) / strata.length,
      ),
    });
  const perturbEachStratum = (): Float64Array[] => {
    const whole = fields.map(() => new Float64Array(unitCount));
    for (const [stratum, rows] of strata.entries())
      perturb(takeFields(fields, rows), stratum).forEach((values, j) =>
        putValues(whole[j], rows, values),
      );
    return whole;
  };
  const columns = strata.length === 1 ? perturb(fields, 0) : perturbEachStratum();

  const released = fields.map((field, j) => {
    progress(0.9 + (0.1 * j) / fields.length);
    const values = columns[j];
    if (!isMeasure(field)) return { ...field, values };
    const grid = field.kind === 'date' || field.gridIsChosen || round ? field.grid : UNROUNDED;
    for (let row = 0; row < values.length; row++)
      values[row] = clamp(snap(values[row], grid), field.min, field.max);
    return { ...field, grid, values };
  });
  if (rules.length === 0) return released;
  const fixed = new Set([...fields.keys()].filter((j) => isGroupBy(fields[j])));
  const random = new RandomStream(deriveKey(key, 'rules'));
  for (const rows of strata)
    enforceRules(released, rows, { rules, leftOut: [], fixed, random }, () => progress(1));
  return released;
}
