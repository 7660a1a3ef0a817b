import type { Progress } from '../../base/progress.ts';
import { rankScale, scaled } from '../../distance/scales.ts';
import { numberFacts } from '../../recipe/detect/facts.ts';
import { correlationOf } from '../../stats/correlation.ts';
import type { Column, TextColumn } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import { inTimeOrder, lagPairsOf, type LagPairs, type UnitRows } from '../../table/units.ts';
import { cellsOf, commonestIndicatorOf, isNumeric, type Pair } from './columns.ts';

const FEWEST_PAIRS = 30;

/** A column's correlation with itself in the same unit's row before. */
export interface SerialCorrelation {
  readonly name: string;
  readonly real: number;
  readonly released: number;
}

/** `units` has each unit's rows in the two tables. The source's are put in order of `time`. */
export function serialCorrelations(
  { original, release }: Pair,
  units: Record<'before' | 'after', UnitRows>,
  time: Column | undefined,
  progress: Progress,
): SerialCorrelation[] {
  const realPairs = lagPairsOf(time ? inTimeOrder(units.before, cellsOf(time)) : units.before);
  const releasedPairs = lagPairsOf(units.after);
  return original.columns.flatMap((column, j) => {
    progress(j / original.columns.length);
    const real = lagCorrelation(scoresFor(column, column), realPairs);
    const released = lagCorrelation(scoresFor(release.columns[j], column), releasedPairs) ?? 0;
    if (real === null || realPairs.later.length < FEWEST_PAIRS) return [];
    return [{ name: column.name, real, released }];
  });
}

function lagCorrelation(scores: Float64Array, { later, earlier }: LagPairs): number | null {
  return correlationOf(takeValues(scores, later), takeValues(scores, earlier));
}

/** Ranks among the values of `model`, or the indicator of its commonest label. */
function scoresFor(column: Column, model: Column): Float64Array {
  if (isNumeric(column) && isNumeric(model)) {
    return scaled(column.values, rankScale(numberFacts(model).sorted), NaN);
  }
  return commonestIndicatorOf(column as TextColumn, model as TextColumn);
}
