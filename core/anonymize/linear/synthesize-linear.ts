import { deriveKey, type Key } from '../../base/key.ts';
import type { Notice } from '../../base/notice.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { clamp } from '../../stats/clamp.ts';
import { snap, UNROUNDED } from '../../table/grid.ts';
import { sortValues } from '../../table/sort.ts';
import { putValues } from '../../table/take.ts';
import { counted, quoted } from '../../wording/text.ts';
import { capExtremes } from '../cap.ts';
import { isMeasure, takeFields, type Drawn, type Field } from '../field.ts';
import type { Plan } from '../plan/plan.ts';
import { rowsOfStrata } from '../strata.ts';
import { perturbFields } from './perturb-fields.ts';

/** These modes promise the source's moments, so only a value that swamps its column is capped. */
const TOLERATED_REACH = 30;

/** Paper and moments mode. Each stratum is a table of its own, and is capped as one. */
export function synthesizeLinear(
  fields: readonly Field[],
  plan: Plan,
  key: Key,
  progress: Progress,
): Drawn {
  const { variant, mode, round } = plan;
  const strata = rowsOfStrata(fields, plan.strata, fields[0].values.length);
  const capped = new Int32Array(fields.length);
  let columns = fields.map(({ values }) => values);
  strata.forEach((rows, stratum) => {
    const part = partOf(
      progress,
      (0.9 * stratum) / strata.length,
      (0.9 * (stratum + 1)) / strata.length,
    );
    const own = strata.length === 1 ? fields : takeFields(fields, rows);
    own.forEach((field, j) => {
      part((0.2 * j) / own.length);
      if (isMeasure(field)) capped[j] += capColumn(field.values);
    });
    const random = new RandomStream(deriveKey(key, 'stratum', stratum));
    const drawn = perturbFields(own, {
      variant,
      exactMoments: mode === 'moments',
      random,
      progress: partOf(part, 0.2, 1),
    });
    if (strata.length === 1) columns = drawn;
    else drawn.forEach((values, j) => putValues(columns[j], rows, values));
  });
  const released = fields.map((field, j) => {
    progress(0.9 + (0.1 * j) / fields.length);
    const values = columns[j];
    if (!isMeasure(field)) return { ...field, values };
    const grid = field.kind === 'date' || field.gridIsChosen || round ? field.grid : UNROUNDED;
    for (let row = 0; row < values.length; row++)
      values[row] = clamp(snap(values[row], grid), field.min, field.max);
    return { ...field, grid, values };
  });
  return {
    fields: released,
    groupSizes: strata.map(({ length }) => length),
    notices: fields.flatMap(({ name }, j) =>
      capped[j] > 0 ? [cappedNotice(name, capped[j])] : [],
    ),
  };
}

/** Caps in place, and returns how many values it changed. */
function capColumn(values: Float64Array): number {
  const { sorted, order } = sortValues(values);
  const capped = order.length < MIN_SHARED ? 0 : capExtremes(sorted, TOLERATED_REACH);
  if (capped > 0) putValues(values, order, sorted);
  return capped;
}

function cappedNotice(column: string, capped: number): Notice {
  const message = `${quoted(column)} has ${counted(capped, 'value')} so far from the rest of the column, or of its group, that the release would give it away. It was capped first, so this column's mean and spread differ from the source's.`;
  return { code: 'extremes-capped', level: 'warning', column, message };
}
