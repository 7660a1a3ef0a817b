import { serialOfDay } from '../../../formula/dates.ts';
import { correlationOf } from '../../../stats/correlation.ts';
import { keepRows, spreadRows } from '../../../table/rows.ts';
import { takeValues } from '../../../table/take.ts';
import type { Field } from '../../field.ts';
import { roundingOf, type Quantity } from '../quantities.ts';
import { isNear, type ComputedKind, type Formula } from '../rule.ts';
import { splitDatesOf } from '../split-dates.ts';
import { agreement, inFormulaUnits, isObeyed, referenceTo } from './calculator.ts';

/** The time from one date to another: an age in completed years, a stay in weeks. */
export interface Elapsed extends Formula {
  readonly kind: 'elapsed';
  readonly count: keyof typeof COUNTS;
}

type Count = (from: string, to: string) => string;
const inUnits =
  (scaling: string): Count =>
  (from, to) =>
    `(${to} - ${from})${scaling}`;
const whole =
  (count: Count): Count =>
  (from, to) =>
    `INT(${count(from, to)})`;

const COUNTS = {
  'completed years': (from, to) => `DATEDIF(${from}, ${to}, "Y")`,
  'whole years of 365.25 days': whole(inUnits('/365.25')),
  'whole years of 365 days': whole(inUnits('/365')),
  'calendar years': (from, to) => `YEAR(${to}) - YEAR(${from})`,
  years: inUnits('/365.25'),
  'years of 365 days': inUnits('/365'),
  'completed months': (from, to) => `DATEDIF(${from}, ${to}, "M")`,
  months: inUnits('/365.25*12'),
  'completed weeks': whole(inUnits('/7')),
  weeks: inUnits('/7'),
  nights: (from, to) => `DAYS(${to}, ${from})`,
  'whole days': (from, to) => `INT(${to} - ${from})`,
  days: (from, to) => `${to} - ${from}`,
  hours: inUnits('*24'),
  minutes: inUnits('*1440'),
} satisfies Record<string, Count>;

/** A date's field; or those of its year, month and day. */
type Moment = readonly number[];

const PROBE_ROWS = 200;
const FITTING_ROWS = 1000;
/** What a difference of two dates can be off by, in its last digits. */
const LAST_DIGITS = 1e-7;

function spelled(moment: Moment, fields: readonly Field[]): string {
  const parts = moment.map((position) => referenceTo(fields[position]));
  return parts.length === 1 ? parts[0] : `DATE(${parts.join(', ')})`;
}

/** The way of counting that fits most rows. */
export function elapsedOf(
  [result, from, to]: readonly [number, Moment, Moment],
  fields: readonly Field[],
  rounding: number,
): Elapsed {
  const positions = [result, from[0], to[0], ...from.slice(1), ...to.slice(1)];
  const tolerance = rounding + LAST_DIGITS;
  const rules = (Object.keys(COUNTS) as Elapsed['count'][]).map((count): Elapsed => {
    const formula = COUNTS[count](spelled(from, fields), spelled(to, fields));
    return { kind: 'elapsed', fields: positions, tolerance, count, formula };
  });
  const rows = spreadRows(fields[0].values.length, FITTING_ROWS);
  const fits = rules.map((rule) => {
    const obeys = agreement(rule, fields);
    return keepRows(rows, (row) => obeys(row) === true).length;
  });
  return rules[fits.indexOf(Math.max(...fits))];
}

function momentsOf(
  quantities: readonly Quantity[],
): { moment: Moment; dayIn(row: number): number }[] {
  const dates = quantities.filter(({ field }) => field.kind === 'date');
  return [
    ...dates.map(({ position, field, numbers }) => ({
      moment: [position],
      dayIn: (row: number) => inFormulaUnits(field, numbers[row]),
    })),
    ...splitDatesOf(quantities).map(({ year, month, day }) => ({
      moment: [year.position, month.position, day.position],
      dayIn: (row: number) => serialOfDay(year.numbers[row], month.numbers[row], day.numbers[row]),
    })),
  ];
}

export const elapsed: ComputedKind<Elapsed> = {
  *find(search) {
    const { fields, quantities, isOpen, progress } = search;
    const moments = momentsOf(quantities);
    for (const [done, result] of quantities.entries()) {
      progress(done / quantities.length);
      const { position, numbers } = result;
      const near = moments.filter(({ moment }) => moment.every((at) => isNear(at, position)));
      if (result.field.kind !== 'number' || near.length < 2) continue;
      const rows = spreadRows(numbers.length, PROBE_ROWS, (row) => !Number.isNaN(numbers[row]));
      const results = takeValues(numbers, rows);
      const probes = near.map(({ dayIn }) => Float64Array.from(rows, dayIn));
      for (const [i, { moment: from }] of near.entries()) {
        for (const [j, { moment: to }] of near.entries()) {
          const spans = probes[j].map((end, at) => end - probes[i][at]);
          const isLikely = (correlationOf(results, spans) ?? 0) > 0.7;
          if (!isLikely || !isOpen([position, ...from, ...to])) continue;
          const rule = elapsedOf([position, from, to], fields, roundingOf(result));
          if (isObeyed(rule, search)) yield rule;
        }
      }
    }
  },

  describe: ({ count }, [result, from, to, ...parts]) =>
    parts.length === 0
      ? `${result} = the ${count} from ${from} to ${to}`
      : `${result} = the ${count} from the date of ${from} to that of ${to}`,
};
