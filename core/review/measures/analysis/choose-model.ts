import type { ModelName } from '../../../stats/models/fit-model.ts';
import { meanOf } from '../../../stats/moments.ts';
import { quoted } from '../../../wording/text.ts';
import type { EventChoice, Regression } from '../../finding.ts';
import type { Skipped } from '../../skipped.ts';
import type { Pair } from '../columns.ts';
import { eventValueOf, heldValues } from './events.ts';
import { columnsOf, indicatorTerm, termsOf, type Term } from './terms.ts';

/** Whole numbers with a higher mean are amounts, such as an income. */
const HIGHEST_MEAN_COUNT = 50;

export interface ChosenModel {
  readonly model: ModelName;
  readonly outcome: Term;
  readonly event?: Term;
}

/** Whole numbers that start at zero and tail off, as a rating does not. */
function isCount(values: Float64Array): boolean {
  const filled = values.filter((value) => !Number.isNaN(value));
  const highest = filled.reduce((a, b) => Math.max(a, b), 0);
  return (
    filled.includes(0) &&
    filled.every((value) => Number.isInteger(value) && value >= 0) &&
    meanOf(filled) < Math.min(highest / 3, HIGHEST_MEAN_COUNT)
  );
}

function eventTerm(pair: Pair, { column, value }: EventChoice): Term | Skipped {
  const columns = columnsOf(pair, column);
  const wanted = value ?? eventValueOf(columns[1]);
  const held = heldValues(columns[1]).find((one) => one.toLowerCase() === wanted?.toLowerCase());
  if (held !== undefined) return indicatorTerm(columns, held);
  const cause =
    value === undefined
      ? `It is not plain which value of ${quoted(column)} means that the event happened.`
      : `No released row of ${quoted(column)} holds the value that was named for the event.`;
  return { skipped: `${cause} Name that value with the event’s column.` };
}

/** By the outcome as it is released, so that the choice tells nothing more of the source. */
export function chooseModel(
  pair: Pair,
  { outcome: name, event }: Regression,
): ChosenModel | Skipped {
  const columns = columnsOf(pair, name);
  const [, released] = columns;
  const outcome = termsOf(pair, name).at(0);
  if (!outcome)
    return { skipped: `${quoted(name)} has fewer than two common labels. Choose another outcome.` };
  if (event) {
    if (released.type !== 'number')
      return {
        skipped: `${quoted(name)} is not a number, so it cannot be the time until an event. Choose a length of time as the outcome, or no event.`,
      };
    const term = eventTerm(pair, event);
    return 'skipped' in term ? term : { model: 'cox', outcome, event: term };
  }
  if (released.type === 'text') return { model: 'logistic', outcome };
  if (released.type === 'date') return { model: 'linear', outcome };
  const held = heldValues(released);
  if (held.length === 2) return { model: 'logistic', outcome: indicatorTerm(columns, held[1]) };
  if (!isCount(released.values)) return { model: 'linear', outcome };
  const counts = outcome.values.map((values) => values.map((value) => (value < 0 ? NaN : value)));
  return { model: 'poisson', outcome: { name, values: counts } };
}
