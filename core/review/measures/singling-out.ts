import type { Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { sampleRows } from '../../distance/sample.ts';
import { shareEstimate } from '../../stats/estimate.ts';
import { quantile, sortedKnown } from '../../stats/sorted.ts';
import type { Table } from '../../table/table.ts';
import type { Trial } from '../evidence/trial.ts';
import { cellsOf } from './columns.ts';
import { excessOf, type Excess } from './excess.ts';

const MOST_TRIES = 600;
const MOST_CONDITIONS = 12;

/** A cell lies from `low` to `high`; where both are NaN, it is blank. */
interface Condition {
  readonly position: number;
  readonly low: number;
  readonly high: number;
}

/**
 * Describes released rows, one condition after another, until the description fits that row alone.
 * It succeeds on a table if it fits exactly one row there too. Undefined if no row can be described.
 */
export function singlingOut(
  { inside, outside, release }: Trial,
  random: RandomStream,
  progress: Progress,
): Excess | undefined {
  const medians = release.columns.map((column) =>
    column.type === 'text' ? NaN : quantile(sortedKnown(column.values), 0.5),
  );
  const sieves = [release, inside, outside].map((table) => new Sieve(table));
  const tried = sampleRows(release.rowCount, MOST_TRIES, random);
  let [descriptions, successes, controls] = [0, 0, 0];
  tried.forEach((row, done) => {
    progress(done / tried.length);
    for (const sieve of sieves) sieve.reset();
    for (const position of random.permutation(medians.length).subarray(0, MOST_CONDITIONS)) {
      const condition = conditionOn(
        position,
        cellsOf(release.columns[position])[row],
        medians[position],
      );
      for (const sieve of sieves) sieve.keep(condition);
      if (sieves[0].count === 1) break;
    }
    if (sieves[0].count !== 1) return;
    descriptions++;
    successes += +(sieves[1].count === 1);
    controls += +(sieves[2].count === 1);
  });
  if (descriptions === 0) return undefined;
  return excessOf(shareEstimate(successes, descriptions), shareEstimate(controls, descriptions));
}

/** A number is "at least" or "at most", whichever fewer rows are. A label has no median. */
function conditionOn(position: number, cell: number, median: number): Condition {
  return { position, low: cell < median ? -Infinity : cell, high: cell > median ? Infinity : cell };
}

/** The rows of a table that meet the conditions so far. */
class Sieve {
  count = 0;
  private isWhole = true;
  private readonly table: Table;
  private readonly rows: Int32Array;

  constructor(table: Table) {
    this.table = table;
    this.rows = new Int32Array(table.rowCount);
  }

  reset(): void {
    this.count = this.rows.length;
    this.isWhole = true;
  }

  keep({ position, low, high }: Condition): void {
    const cells = cellsOf(this.table.columns[position]);
    const { rows, count, isWhole } = this;
    const wantsBlank = Number.isNaN(low);
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const row = isWhole ? i : rows[i];
      const cell = cells[row];
      rows[kept] = row;
      kept += wantsBlank ? +Number.isNaN(cell) : +(cell >= low) & +(cell <= high);
    }
    this.count = kept;
    this.isWhole = false;
  }
}
