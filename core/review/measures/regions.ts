import { noProgress, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { sampleRows } from '../../distance/sample.ts';
import type { Table } from '../../table/table.ts';
import { allRows, takeCodes, takeRows } from '../../table/take.ts';
import { cellsOf } from './columns.ts';

const REGIONS = 16;
const CUT_SAMPLE = 63;
const CUTS_TRIED = 8;

interface Cut {
  readonly position: number;
  readonly threshold: number;
}

/**
 * About `most` rows of the first table, and the rows of the others that lie among them. A plain
 * sample would part nearly every disguised copy from its original. This one cuts the space into
 * cells and keeps whole cells from all over it, so that neighbours stay together.
 */
export function sampleRegions(
  tables: readonly Table[],
  most: number,
  random: RandomStream,
  progress: Progress = noProgress,
): readonly Table[] {
  if (tables[0].rowCount <= most) return tables;
  const kept: number[][] = tables.map(() => []);
  const descend = (rows: readonly Int32Array[], quota: number): void => {
    progress(Math.min(1, kept[0].length / most));
    const size = rows[0].length;
    const cut = size > quota ? chooseCut(tables[0], rows[0], random) : undefined;
    if (!cut) {
      const share = Math.min(1, quota / size);
      return rows.forEach((part, t) => {
        const chosen = sampleRows(
          part.length,
          Math.min(Math.ceil(part.length * share), most),
          random,
        );
        for (const row of takeCodes(part, chosen)) kept[t].push(row);
      });
    }
    const lows = rows.map((part, t) => divide(part, cellsOf(tables[t].columns[cut.position]), cut));
    const low = rows.map((part, t) => part.subarray(0, lows[t]));
    const high = rows.map((part, t) => part.subarray(lows[t]));
    const lowShare = lows[0] / size;
    if (quota * REGIONS < most * 1.5)
      return descend(random.uniform() < lowShare ? low : high, quota);
    descend(low, quota * lowShare);
    descend(high, quota * (1 - lowShare));
  };
  descend(
    tables.map(({ rowCount }) => allRows(rowCount)),
    most,
  );
  return tables.map((table, t) => takeRows(table, Int32Array.from(kept[t])));
}

/** The most even of a few random cuts, midway between two values so that noise seldom crosses it. */
function chooseCut(table: Table, rows: Int32Array, random: RandomStream): Cut | undefined {
  const sample = Int32Array.from({ length: CUT_SAMPLE }, () => rows[random.below(rows.length)]);
  let best: Cut | undefined;
  let bestBalance = 0;
  for (const [tried, position] of random.permutation(table.columns.length).entries()) {
    if (bestBalance > CUT_SAMPLE / 3 || (best && tried >= CUTS_TRIED)) break;
    const cells = cellsOf(table.columns[position]);
    const values = Float64Array.from(sample, (row) =>
      Number.isNaN(cells[row]) ? -Infinity : cells[row],
    ).sort();
    for (let i = 1; i < values.length; i++) {
      const balance = Math.min(i, values.length - i);
      const threshold = values[i - 1] / 2 + values[i] / 2;
      if (!(values[i] > threshold) || balance <= bestBalance) continue;
      best = { position, threshold };
      bestBalance = balance;
    }
  }
  return best;
}

/** Moves the rows at or below the cut, and the blank ones, to the front, and counts them. */
function divide(rows: Int32Array, cells: Float64Array | Int32Array, { threshold }: Cut): number {
  let lows = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    rows[i] = rows[lows];
    rows[lows] = row;
    lows += +!(cells[row] > threshold);
  }
  return lows;
}
