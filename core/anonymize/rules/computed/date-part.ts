import { spacingOf } from '../../../table/grid.ts';
import { spreadRows } from '../../../table/rows.ts';
import { DAY_MS } from '../../../table/table.ts';
import { takeValues } from '../../../table/take.ts';
import { isMeasure, type Measure } from '../../field.ts';
import { LOOKUP_SLIPS, outcomeTable } from '../outcome-table.ts';
import { storerOf } from '../quantities.ts';
import { agreement, isNear, nearlyAlways, type ComputedKind, type Formula } from '../rule.ts';

/** A column that spells out part of a date: its year, say, or its weekday in any language. */
export interface DatePart extends Formula {
  readonly kind: 'datePart';
  readonly part: keyof typeof PARTS;
  /** The value or level for each number that the part takes; null where it is that number itself. */
  readonly outcomes: ReadonlyMap<number, number> | null;
}

const quarterOf = (date: Date): number => Math.floor(date.getUTCMonth() / 3) + 1;

/** The date itself, and then the coarser parts first, since a finer one determines them too. */
const PARTS = {
  day: (date) => Math.floor(date.getTime() / DAY_MS) * DAY_MS,
  quarter: quarterOf,
  weekday: (date) => date.getUTCDay(),
  month: (date) => date.getUTCMonth() + 1,
  hour: (date) => date.getUTCHours(),
  'day of the month': (date) => date.getUTCDate(),
  year: (date) => date.getUTCFullYear(),
  'year and quarter': (date) => 4 * date.getUTCFullYear() + quarterOf(date),
  'year and month': (date) => 12 * date.getUTCFullYear() + date.getUTCMonth(),
} satisfies Record<string, (date: Date) => number>;

const SAMPLE_ROWS = 3000;

export const datePart: ComputedKind<DatePart> = {
  *find({ fields, quantities, isOpen, strays, progress }) {
    const dates = quantities.filter(({ field }) => field.kind === 'date');
    for (const [done, { position: from, numbers }] of dates.entries()) {
      progress(done / dates.length);
      const rows = spreadRows(numbers.length, SAMPLE_ROWS, (row) => !Number.isNaN(numbers[row]));
      for (const part of Object.keys(PARTS) as DatePart['part'][]) {
        const keys = takeValues(numbers, rows).map((time) => PARTS[part](new Date(time)));
        if (keys.every((key) => key === keys[0])) continue;
        for (const [to, target] of fields.entries()) {
          if (!isNear(from, to) || !isOpen([to, from])) continue;
          const itself: DatePart = {
            kind: 'datePart',
            fields: [to, from],
            tolerance: 0,
            part,
            outcomes: null,
          };
          // A band of dates that begins near the first of a month is no part of a date with slips.
          const obeyed = (rule: DatePart): boolean =>
            nearlyAlways(
              numbers.length,
              agreement(rule, fields, datePart.calculator(rule, fields)),
              rule.outcomes && part !== 'weekday'
                ? strays / numbers.length
                : LOOKUP_SLIPS + strays / numbers.length,
            );
          // A date that equals another is a sum; one that mostly does is no rule.
          const isSameStep =
            isMeasure(target) &&
            spacingOf(target.grid) === spacingOf((fields[from] as Measure).grid);
          if (part === 'day' && isSameStep) continue;
          if (obeyed(itself)) yield itself;
          else if (part !== 'day') {
            const outcomes = outcomeTable(
              keys,
              takeValues(target.values, rows),
              fields.length,
              strays,
            );
            if (outcomes && obeyed({ ...itself, outcomes })) yield { ...itself, outcomes };
          }
        }
      }
    }
  },

  calculator({ fields: [to, from], part, outcomes }, fields) {
    const stored = storerOf(fields[to]);
    return (row) => {
      const key = PARTS[part](new Date(fields[from].values[row]));
      return outcomes && !Number.isNaN(key) ? (outcomes.get(key) ?? Infinity) : stored(key);
    };
  },

  describe: ({ part }, [to, from]) => `${to} follows from the ${part} of ${from}`,
};
