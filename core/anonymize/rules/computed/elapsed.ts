import { correlationOf } from '../../../stats/correlation.ts';
import { keepRows, spreadRows } from '../../../table/rows.ts';
import { DAY_MS } from '../../../table/table.ts';
import { takeValues } from '../../../table/take.ts';
import type { Field } from '../../field.ts';
import { roundingOf } from '../quantities.ts';
import { agreement, isNear, nearlyAlways, type ComputedKind, type Formula } from '../rule.ts';

/** The time from one date to another: an age in completed years, a stay in weeks. */
export interface Elapsed extends Formula {
  readonly kind: 'elapsed';
  readonly count: keyof typeof COUNTS;
}

/** Whole months from one day to another, as a calendar counts them. */
function completedMonths(from: number, to: number): number {
  const [a, b] = [new Date(from), new Date(to)];
  const months = 12 * (b.getUTCFullYear() - a.getUTCFullYear()) + b.getUTCMonth() - a.getUTCMonth();
  return months - +(b.getUTCDate() < a.getUTCDate());
}

type Count = (from: number, to: number) => number;
const inUnitsOf =
  (days: number): Count =>
  (from, to) =>
    (to - from) / (days * DAY_MS);
const whole =
  (count: Count): Count =>
  (from, to) =>
    Math.floor(count(from, to));

const COUNTS = {
  'completed years': whole((from, to) => completedMonths(from, to) / 12),
  'whole years of 365.25 days': whole(inUnitsOf(365.25)),
  'whole years of 365 days': whole(inUnitsOf(365)),
  'calendar years': (from, to) => new Date(to).getUTCFullYear() - new Date(from).getUTCFullYear(),
  years: inUnitsOf(365.25),
  'years of 365 days': inUnitsOf(365),
  'completed months': completedMonths,
  months: inUnitsOf(365.25 / 12),
  'completed weeks': whole(inUnitsOf(7)),
  weeks: inUnitsOf(7),
  nights: (from, to) => Math.floor(to / DAY_MS) - Math.floor(from / DAY_MS),
  'whole days': whole(inUnitsOf(1)),
  days: inUnitsOf(1),
  hours: inUnitsOf(1 / 24),
  minutes: inUnitsOf(1 / 1440),
} satisfies Record<string, Count>;

/** The way of counting that fits most rows. `positions` are the result, the start and the end. */
export function elapsedOf(
  positions: readonly number[],
  fields: readonly Field[],
  tolerance: number,
): Elapsed {
  const rules = Object.keys(COUNTS).map(
    (count) => ({ kind: 'elapsed', fields: positions, tolerance, count }) as Elapsed,
  );
  const rows = spreadRows(fields[0].values.length, 1000);
  const fits = rules.map((rule) => {
    const obeys = agreement(rule, fields, elapsed.calculator(rule, fields));
    return keepRows(rows, (row) => obeys(row) === true).length;
  });
  return rules[fits.indexOf(Math.max(...fits))];
}

export const elapsed: ComputedKind<Elapsed> = {
  *find({ fields, quantities, isOpen, progress }) {
    const dates = quantities.filter(({ field }) => field.kind === 'date');
    for (const [done, result] of quantities.entries()) {
      progress(done / quantities.length);
      if (result.field.kind !== 'number') continue;
      const near = dates.filter(({ position }) => isNear(position, result.position));
      const rows = spreadRows(
        near.length > 1 ? result.numbers.length : 0,
        200,
        (row) => !Number.isNaN(result.numbers[row]),
      );
      const [results, ...probes] = [result, ...near].map(({ numbers }) =>
        takeValues(numbers, rows),
      );
      for (const [i, from] of near.entries()) {
        for (const [j, to] of near.entries()) {
          const positions = [result.position, from.position, to.position];
          const spans = probes[j].map((end, at) => end - probes[i][at]);
          if (!((correlationOf(results, spans) ?? 0) > 0.7) || !isOpen(positions)) continue;
          const rule = elapsedOf(positions, fields, roundingOf(result));
          if (
            nearlyAlways(
              result.numbers.length,
              agreement(rule, fields, elapsed.calculator(rule, fields)),
            )
          )
            yield rule;
        }
      }
    }
  },

  calculator({ fields: [, from, to], count }, fields) {
    return (row) => COUNTS[count](fields[from].values[row], fields[to].values[row]);
  },

  describe: ({ count }, [result, from, to]) => `${result} = the ${count} from ${from} to ${to}`,
};
