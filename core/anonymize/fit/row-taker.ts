import { takeBins, takeValues } from '../../table/take.ts';
import type { Predictors } from '../model/terms.ts';

/** Gives the predictors in some rows, which rise. Each call overwrites what the one before gave. */
export type RowTaker = (predictors: Predictors, rows: Int32Array) => Predictors;

/** Fresh memory for each variable would cost more, in collection, than its regression. */
export function rowTaker(): RowTaker {
  let [allScores, allBins] = [new Float64Array(0), new Uint8Array(0)];
  return (predictors, rows) => {
    const [first] = predictors.values();
    if (first?.scores.length === rows.length) return predictors;
    const cells = predictors.size * rows.length;
    if (allScores.length < cells)
      [allScores, allBins] = [new Float64Array(2 * cells), new Uint8Array(2 * cells)];
    return new Map(
      Array.from(predictors, ([v, encoded], place) => {
        const [start, end] = [place * rows.length, (place + 1) * rows.length];
        const scores = takeValues(encoded.scores, rows, allScores.subarray(start, end));
        const bins = takeBins(encoded.bins, rows, allBins.subarray(start, end));
        return [v, { ...encoded, scores, bins }];
      }),
    );
  };
}
