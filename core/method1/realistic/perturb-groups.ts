import { normalQuantile } from '../normal.ts';
import type { Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { MIN_SHARED, type Variant } from '../../recipe/recipe.ts';
import { anonymizeMatrix } from '../../spectral/anonymize-matrix.ts';
import { sortValues } from '../../table/sort.ts';
import { putValues, takeCodes, takeValues } from '../../table/take.ts';
import { indicatorsOf, type Indicator } from '../labels/classes.ts';
import { matchingRank, partition } from '../values.ts';
import { scoresOf, standardise } from './scores.ts';
import type { RankVariable, Variable } from './variables.ts';

/**
 * What the spectral step says of each released row, on a scale that all groups share. For a rank
 * variable, one array: the place in its sorted values. For a label, one array a class: a probit.
 */
export type Leanings = Float32Array[];

/** A variable's columns in one group, and what to do with them once perturbed. */
interface Encoding {
  readonly columns: readonly (Float64Array | null)[];
  record(perturbed: readonly Float64Array[]): void;
}

/** Runs spectral anonymization, with exact moments, in each group. */
export function perturbGroups(
  variables: readonly Variable[],
  groups: readonly Int32Array[],
  variant: Variant,
  random: RandomStream,
  progress: Progress,
): Leanings[] {
  const rowCount = groups.reduce((sum, rows) => sum + rows.length, 0);
  const groupOf = new Int32Array(rowCount);
  const seatOf = new Int32Array(rowCount);
  groups.forEach((rows, group) =>
    rows.forEach((row, seat) => {
      groupOf[row] = group;
      seatOf[row] = seat;
    }),
  );
  const leanings = variables.map((variable) =>
    Array.from(
      { length: variable.kind === 'rank' ? 1 : variable.labelling.classCount },
      () => new Float32Array(rowCount),
    ),
  );
  const ranked = variables.map((variable) =>
    variable.kind === 'rank' ? partition(variable.order, groupOf, groups.length) : [],
  );
  const labellings = variables.filter(({ kind }) => kind === 'label').length;
  groups.forEach((rows, group) => {
    progress(group / groups.length);
    const encodings = variables.map((variable, v) =>
      variable.kind === 'rank'
        ? encodeRanks(variable, rows, ranked[v][group], seatOf, leanings[v][0], random)
        : encodeLabels(indicatorsOf(variable.labelling, rows, labellings), rows, leanings[v]),
    );
    const columns = encodings.flatMap((encoding) =>
      encoding.columns.filter((column) => column !== null),
    );
    const results = anonymizeMatrix(columns, { variant, exactMoments: true, random }).values();
    for (const { columns: own, record } of encodings) {
      record(
        own.map((column) =>
          column
            ? (results.next().value as Float64Array)
            : random.fillNormal(new Float64Array(rows.length)),
        ),
      );
    }
  });
  return leanings;
}

function encodeRanks(
  { outcomeValues: sorted, outcomeOf: placeOf }: RankVariable,
  rows: Int32Array,
  ranked: Int32Array,
  seatOf: Int32Array,
  places: Float32Array,
  random: RandomStream,
): Encoding {
  const pool = takeCodes(placeOf, ranked);
  const values = takeValues(sorted, pool);
  const varies = values.length >= MIN_SHARED && values[0] < values[values.length - 1];
  const column = varies ? new Float64Array(rows.length) : null;
  if (column) putValues(column, takeCodes(seatOf, ranked), scoresOf(values));
  return {
    columns: [column],
    record([perturbed]) {
      const order = sortValues(perturbed).order;
      for (let rank = 0; rank < order.length; rank++) {
        places[rows[order[rank]]] =
          pool.length > 0
            ? pool[matchingRank(rank, order.length, pool.length)]
            : random.below(sorted.length);
      }
    },
  };
}

function encodeLabels(
  indicators: readonly Indicator[],
  rows: Int32Array,
  probits: Leanings,
): Encoding {
  return {
    columns: indicators.map(({ values }) => values),
    record(perturbed) {
      indicators.forEach(({ count }, id) => {
        const level = normalQuantile((count + 0.1) / (rows.length + 0.2));
        const scores = standardise(perturbed[id]);
        for (let i = 0; i < rows.length; i++) probits[id][rows[i]] = level + scores[i];
      });
    },
  };
}
