import { MIN_SHARED } from '../../../recipe/recipe.ts';
import { correlationOf } from '../../../stats/correlation.ts';
import { ranked } from '../../../stats/lists.ts';
import { sumOf } from '../../../stats/moments.ts';
import { countBelow } from '../../../stats/sorted.ts';
import { spreadRows } from '../../../table/rows.ts';
import { DAY_MS } from '../../../table/table.ts';
import { takeValues } from '../../../table/take.ts';
import type { Field } from '../../field.ts';
import { noisyMeanAt, noisyRank, type Setting } from '../../noise.ts';
import { writerOf } from '../quantities.ts';
import { isNear, type Among, type ConstraintKind } from '../rule.ts';

/** A start plus a duration stays within the study. `fields` has the start first. */
export interface Horizon extends Among {
  readonly kind: 'horizon';
  /** The duration's unit, in milliseconds. */
  readonly unit: number;
  /** A random mean of several late ends, so that it is nobody's own. */
  readonly end: number;
}

const UNITS = [1, 7, 365.25 / 12, 365.25].map((days) => days * DAY_MS);
const SAMPLE_ROWS = 3000;
/** Durations dealt out at random must take this share of the rows past the end. */
const CHANCE_OVERRUN = 0.1;

function horizonIn(
  positions: readonly number[],
  fields: readonly Field[],
  unit: number,
  setting: Setting,
): { rule: Horizon; overrun: number } {
  const [starts, durations] = positions.map((position) => fields[position].values);
  const rows = spreadRows(
    starts.length,
    SAMPLE_ROWS,
    (row) => !Number.isNaN(starts[row] + durations[row]),
  );
  const ends = Float64Array.from(rows, (row) => starts[row] + unit * durations[row]).sort();
  const rank = ends.length - noisyRank(rows.length, setting) - Math.ceil(rows.length / 400);
  const end = rank < 0 ? NaN : noisyMeanAt(ends, rank, setting);
  const sortedStarts = takeValues(starts, rows).sort();
  const late = sumOf(
    takeValues(durations, rows).map(
      (duration) => rows.length - countBelow(sortedStarts, end - unit * duration + unit),
    ),
  );
  const overrun = late / rows.length >= 4 * MIN_SHARED ? late / (rows.length * rows.length) : 0;
  return { rule: { kind: 'horizon', fields: positions, unit, end }, overrun };
}

export const horizon: ConstraintKind<Horizon> = {
  *find({ fields, quantities, isOpen, setting, progress }) {
    const dates = quantities.filter(({ field }) => field.kind === 'date');
    for (const [done, duration] of quantities.entries()) {
      progress(done / quantities.length);
      if (duration.field.kind !== 'number' || duration.low < 0 || !isOpen([duration.position]))
        continue;
      const tries = dates
        .filter(
          (start) =>
            isNear(start.position, duration.position) &&
            (correlationOf(start.numbers.subarray(0, SAMPLE_ROWS), duration.numbers) ?? 0) < -0.1,
        )
        .flatMap((start) =>
          UNITS.map((unit) =>
            horizonIn([start.position, duration.position], fields, unit, setting),
          ),
        );
      const [best] = ranked(tries, ({ overrun }) => overrun);
      if (best?.overrun >= CHANCE_OVERRUN) yield best.rule;
    }
  },

  repair({ fields: [start, duration], unit, end }, fields, fixed) {
    const [starts, durations] = [fields[start].values, fields[duration].values];
    const [setStart, setDuration] = [start, duration].map((position) =>
      fixed.has(position) ? () => {} : writerOf(fields[position]),
    );
    const holds = (row: number): boolean => !(starts[row] + unit * durations[row] > end);
    return {
      holds,
      mend(row) {
        setDuration(row, (end - starts[row]) / unit, Math.floor);
        if (!holds(row)) setStart(row, end - unit * durations[row], Math.floor);
      },
    };
  },

  describe: (_, [start, duration]) => `${start} plus ${duration} stays within the study`,
};
