import type { RandomStream } from '../../../base/random.ts';
import { MIN_SHARED } from '../../../recipe/recipe.ts';
import { anonymizeMatrix, type SpectralOptions } from '../../../spectral/anonymize-matrix.ts';
import { centre, dot, meanOf } from '../../../stats/moments.ts';
import { countFilled } from '../../../table/rows.ts';
import { DAY_MS } from '../../../table/table.ts';
import { allRows, takeValues } from '../../../table/take.ts';
import { isMeasure, type Field, type Measure } from '../../field.ts';
import { assignLabels } from './assign-labels.ts';
import { indicatorsOf, labellingOf } from './classes.ts';

/** A field as columns of the matrix, and the way back from those columns once perturbed. */
interface Encoding {
  readonly columns: readonly Float64Array[];
  decode(perturbed: (column: Float64Array) => Float64Array): Float64Array;
}

/** One pass of the algorithm over measures and indicators together. */
export function perturbFields(fields: readonly Field[], options: SpectralOptions): Float64Array[] {
  const labellings = fields.filter(
    (field) => !isMeasure(field) || countFilled(field.values) < field.values.length,
  ).length;
  const encodings = fields.map((field) => {
    options.progress?.(0);
    const labels = encodeLabels(field, labellings, options.random);
    return isMeasure(field) ? encodeMeasure(field, labels) : labels;
  });
  const columns = encodings.flatMap((encoding) => encoding.columns);
  const results = anonymizeMatrix(columns, options);
  const resultOf = new Map(columns.map((column, j) => [column, results[j]]));
  return encodings.map((encoding) => {
    options.progress?.(1);
    return encoding.decode((column) => resultOf.get(column) as Float64Array);
  });
}

function encodeLabels(field: Field, labellings: number, random: RandomStream): Encoding {
  const labelling = labellingOf(field);
  const rows = allRows(field.values.length);
  const indicators = indicatorsOf(labelling, rows, labellings).map(({ values }) => values);
  return {
    columns: indicators.filter((values) => values !== null),
    decode(perturbed) {
      const labelOf = new Int32Array(rows.length);
      if (labelling.classCount > 1) {
        const scores = indicators.map((values) =>
          values ? perturbed(values) : random.fillNormal(new Float64Array(rows.length)),
        );
        const quotas = Array.from(labelling.labelCounts, (count, label) => ({ label, count }));
        assignLabels(rows, quotas, scores, labelling, labelOf, random);
      }
      return takeValues(labelling.labelValues, labelOf);
    },
  };
}

function encodeMeasure({ kind, values }: Measure, blanks: Encoding): Encoding {
  // In milliseconds, a date would dominate every other column of an unscaled table.
  const unit = kind === 'date' ? DAY_MS : 1;
  const complete = countFilled(values) === values.length;
  const filled = complete ? values : values.filter((value) => !Number.isNaN(value));
  // The mean and spread of so few values would give them away.
  if (filled.length < MIN_SHARED) return { columns: [], decode: () => values.map(() => NaN) };
  const mean = meanOf(filled);
  const column =
    complete && unit === 1 ? values : values.map((v) => (Number.isNaN(v) ? mean : v) / unit);
  return {
    columns: [column, ...blanks.columns],
    decode(perturbed) {
      const result = perturbed(column);
      if (complete) return unit === 1 ? result : result.map((value) => value * unit);
      const released = blanks.decode(perturbed);
      const rows = allRows(values.length).filter((row) => !Number.isNaN(released[row]));
      const matched = withMomentsOf(filled, takeValues(result, rows));
      rows.forEach((row, i) => (released[row] = matched[i]));
      return released;
    },
  };
}

/** Standing in for blanks, the mean shrank the column's spread; this gives it back. */
function withMomentsOf(model: Float64Array, values: Float64Array): Float64Array {
  const deviations = model.slice();
  const mean = centre(deviations);
  centre(values);
  const stretch = Math.sqrt(dot(deviations, deviations) / dot(values, values));
  return values.map((value) => mean + (Number.isFinite(stretch) ? value * stretch : 0));
}
