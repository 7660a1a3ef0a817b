import type { Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { isMeasure, type Field } from '../field.ts';
import { countFilled, keepRows } from '../values.ts';
import { Calibration } from './calibration.ts';
import { decideLabels } from './decide-labels.ts';
import { decideRanks } from './decide-ranks.ts';
import type { Detail } from './detail.ts';
import { mendImpossible } from './exclusions.ts';
import type { Leanings } from './perturb-groups.ts';
import { scaleOf, type Scale } from './scale.ts';
import type { Decided, Leaf } from './trees/leaves.ts';
import type { Variable } from './variables.ts';

export interface Batch {
  readonly fields: readonly Field[];
  readonly variables: readonly Variable[];
  /** Every row, in random order. */
  readonly rows: Int32Array;
}

export interface DecideOptions {
  readonly detail: Detail;
  readonly random: RandomStream;
  readonly progress: Progress;
}

/** Turns leanings into each field's values, one variable after another, each given those before. */
export function decide(
  { fields, variables, rows }: Batch,
  leanings: readonly Leanings[],
  { detail, random, progress }: DecideOptions,
): Float64Array[] {
  const released = fields.map(({ values }) => new Float64Array(rows.length).fill(values[0]));
  const decided: Decided = { features: [], releasedBins: [] };
  const everyRow = { source: rows, released: rows };
  const calibration = detail.isLarge ? null : new Calibration(rows.length, fields.length, random);
  variables.forEach((variable, v) => {
    progress(v / variables.length);
    const field = fields[variable.field];
    const values = released[variable.field];
    const root = variable.kind === 'rank' ? filledRows(rows, field.values, values) : everyRow;
    const decision =
      variable.kind === 'rank'
        ? decideRanks(variable, leanings[v][0], root, decided, detail)
        : decideLabels(variable, leanings[v], root, decided, detail, random);
    const scale = calibration && scaleFor(variable, field);
    if (scale) calibration.adjust(scale, variable.outcomeOf, decision);
    if (variable.kind === 'label') mendImpossible(variable.labelling, decided, decision, random);
    // A measure's bins tell its blanks too, so they take the place of its blank-or-not variable's.
    const place = decided.features.length - (variables[v - 1]?.field === variable.field ? 1 : 0);
    decided.features[place] = variable.feature;
    decided.releasedBins[place] = settle(variable, decision.outcomes, values);
  });
  return released;
}

/** Writes the outcomes' values, and returns their bins. */
function settle(
  { outcomeValues, outcomeBins }: Variable,
  outcomes: Int32Array,
  values: Float64Array,
): Uint8Array {
  const bins = new Uint8Array(outcomes.length);
  for (let row = 0; row < outcomes.length; row++) {
    if (outcomes[row] < 0) continue;
    values[row] = outcomeValues[outcomes[row]];
    bins[row] = outcomeBins[outcomes[row]];
  }
  return bins;
}

function filledRows(rows: Int32Array, source: Float64Array, released: Float64Array): Leaf {
  if (countFilled(source) === rows.length) return { source: rows, released: rows };
  return {
    source: keepRows(rows, (row) => !Number.isNaN(source[row])),
    released: keepRows(rows, (row) => !Number.isNaN(released[row])),
  };
}

/** Analysts correlate measures, numeric codes and yes-no labels. */
function scaleFor(variable: Variable, field: Field): Scale | null {
  if (variable.kind === 'rank') return scaleOf(variable.outcomeValues);
  if (isMeasure(field) || (!field.codes && field.levelCount > 2)) return null;
  const numbers = variable.outcomeValues.map((level) => field.codes?.[level] ?? level);
  return scaleOf(numbers, variable.labelling.labelCounts);
}
