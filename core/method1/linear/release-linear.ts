import type { Notice } from '../../base/notice.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import type { SpectralOptions } from '../../spectral/anonymize-matrix.ts';
import { clamp } from '../../stats/clamp.ts';
import { sortValues } from '../../table/sort.ts';
import { putValues } from '../../table/take.ts';
import { counted, quoted } from '../../wording/text.ts';
import { capExtremes } from '../cap.ts';
import { isMeasure, takeFields, type Field, type Measure } from '../field.ts';
import { snap, UNROUNDED } from '../grid.ts';
import { perturbFields } from './perturb-fields.ts';

/** These modes promise the source's moments, so only a value that swamps its column is capped. */
const TOLERATED_REACH = 30;

export interface LinearOptions extends SpectralOptions {
  readonly progress: Progress;
  /** Whether numbers are rounded as the source's were. Dates always are. */
  readonly round: boolean;
}

/** Paper and moments mode. */
export function releaseLinear(
  fields: readonly Field[],
  strata: readonly Int32Array[],
  options: LinearOptions,
): { fields: Field[]; notices: Notice[] } {
  const notices: Notice[] = [];
  const inputs = fields.map((field, j) => {
    options.progress((0.2 * j) / fields.length);
    return isMeasure(field) ? withoutExtremes(field, notices) : field;
  });
  const columns = perturbStrata(inputs, strata, {
    ...options,
    progress: partOf(options.progress, 0.2, 0.9),
  });
  const released = fields.map((field, j) => {
    options.progress(0.9 + (0.1 * j) / fields.length);
    if (!isMeasure(field)) return { ...field, values: columns[j] };
    const grid =
      field.kind === 'date' || field.gridIsChosen || options.round ? field.grid : UNROUNDED;
    const values = columns[j];
    for (let row = 0; row < values.length; row++) {
      values[row] = clamp(snap(values[row], grid), field.min, field.max);
    }
    return { ...field, grid, values };
  });
  return { fields: released, notices };
}

function perturbStrata(
  fields: readonly Field[],
  strata: readonly Int32Array[],
  options: LinearOptions,
): Float64Array[] {
  if (strata.length === 1) return perturbFields(fields, options);
  const columns = fields.map(({ values }) => new Float64Array(values.length));
  strata.forEach((rows, done) => {
    const progress = partOf(options.progress, done / strata.length, (done + 1) / strata.length);
    perturbFields(takeFields(fields, rows), { ...options, progress }).forEach((values, j) =>
      putValues(columns[j], rows, values),
    );
  });
  return columns;
}

function withoutExtremes(field: Measure, notices: Notice[]): Measure {
  const { sorted, order } = sortValues(field.values);
  if (order.length < MIN_SHARED) return field;
  const capped = capExtremes(sorted, TOLERATED_REACH);
  if (capped === 0) return field;
  notices.push({
    code: 'extremes-capped',
    level: 'warning',
    column: field.name,
    message: `${quoted(field.name)} has ${counted(capped, 'value')} so far from the rest that the release would give it away. It was capped first, so this column's mean and spread differ from the source's.`,
  });
  const values = field.values.slice();
  putValues(values, order, sorted);
  return { ...field, values };
}
