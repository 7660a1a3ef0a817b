import { isConstantWithin } from '../../../recipe/units/grouping.ts';
import type { ModelData } from '../../../stats/models/fit-model.ts';
import type { Table } from '../../../table/table.ts';
import { takeValues } from '../../../table/take.ts';
import { unitRowsOf } from '../../../table/units.ts';
import type { Regression } from '../../finding.ts';
import { completeRows, isNumeric, selectColumns, varies, type Pair } from '../columns.ts';
import type { ChosenModel } from './choose-model.ts';
import type { Term } from './terms.ts';

/** A time to an event that each of a person's rows repeats is one observation, and not several. */
export function repeatsSurvival({ release }: Pair, { outcome, event }: Regression): boolean {
  if (!event || !release.units) return false;
  const people = unitRowsOf(release);
  return selectColumns(release, [outcome, event.column]).columns.every((column) =>
    isConstantWithin(column, people),
  );
}

/** NaN for a row that does not count. */
function weightsOf({ columns }: Table, name: string | undefined): Float64Array | undefined {
  const column = columns.find((each) => each.name === name);
  if (!column || !isNumeric(column) || !varies(column)) return undefined;
  return column.values.map((weight) => (weight > 0 ? weight : NaN));
}

/** The complete rows of the source, and those of the release. */
export function modelData(
  { original, release }: Pair,
  { outcome, event }: ChosenModel,
  terms: readonly Term[],
  weight: string | undefined,
): ModelData[] {
  return [original, release].map((table, side) => {
    const weights = weightsOf(table, weight);
    const used = [outcome, ...terms, ...(event ? [event] : [])].map(({ values }) => values[side]);
    const rows = completeRows(weights ? [...used, weights] : used);
    const take = ({ values }: Term): Float64Array => takeValues(values[side], rows);
    const { units } = table;
    return {
      outcome: take(outcome),
      predictors: terms.map(take),
      events: event && take(event),
      weights: weights && takeValues(weights, rows),
      clusters: units && rows.map((row) => units[row]),
    };
  });
}
