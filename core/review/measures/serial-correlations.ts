import type { Progress } from '../../base/progress.ts';
import { rankScale } from '../../distance/scales.ts';
import { numberFacts, textFacts } from '../../recipe/detect/facts.ts';
import { correlationOf } from '../../stats/correlation.ts';
import type { Column, TextColumn } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import { joinRows } from '../../table/units.ts';
import { cellsOf, indicatorOf, isNumeric, type Pair } from './columns.ts';

const FEWEST_PAIRS = 30;

/** A column's correlation with itself in the same unit's row before. */
export interface SerialCorrelation {
  readonly name: string;
  readonly real: number;
  readonly released: number;
}

/** Each row that has one before it, and that one. */
interface LagPairs {
  readonly later: Int32Array;
  readonly earlier: Int32Array;
}

/** `units` has each unit's rows in the two tables. The source's are put in order of `time`. */
export function serialCorrelations(
  { original, release }: Pair,
  units: Record<'before' | 'after', readonly Int32Array[]>,
  time: Column | undefined,
  progress: Progress,
): SerialCorrelation[] {
  const realPairs = lagPairsOf(inOrder(units.before, time));
  const releasedPairs = lagPairsOf(units.after);
  return original.columns.flatMap((column, j) => {
    progress(j / original.columns.length);
    const real = lagCorrelation(scoresFor(column, column), realPairs);
    const released = lagCorrelation(scoresFor(release.columns[j], column), releasedPairs) ?? 0;
    if (real === null || realPairs.later.length < FEWEST_PAIRS) return [];
    return [{ name: column.name, real, released }];
  });
}

function inOrder(people: readonly Int32Array[], time: Column | undefined): readonly Int32Array[] {
  const cells = time && cellsOf(time);
  return cells
    ? people.map((rows) => rows.slice().sort((a, b) => cells[a] - cells[b] || a - b))
    : people;
}

function lagPairsOf(people: readonly Int32Array[]): LagPairs {
  return {
    later: joinRows(people.map((rows) => rows.subarray(1))),
    earlier: joinRows(people.map((rows) => rows.subarray(0, -1))),
  };
}

function lagCorrelation(scores: Float64Array, { later, earlier }: LagPairs): number | null {
  return correlationOf(takeValues(scores, later), takeValues(scores, earlier));
}

/** Ranks among the values of `model`, or the indicator of its commonest label. */
function scoresFor(column: Column, model: Column): Float64Array {
  if (isNumeric(column) && isNumeric(model)) {
    const rank = rankScale(numberFacts(model).sorted);
    return column.values.map((value) => (Number.isNaN(value) ? NaN : rank(value)));
  }
  const { counts, commonest } = textFacts(model as TextColumn);
  return indicatorOf((column as TextColumn).codes, counts.indexOf(commonest));
}
