import { serialOfDay } from '../../../formula/dates.ts';
import { readerOf } from '../quantities.ts';
import { borrower, nearlyAlways, type Among, type ConstraintKind } from '../rule.ts';
import { splitDatesOf } from '../split-dates.ts';

/** A day, a month and a year that make a date, and so never 30 February. */
export interface Calendar extends Among {
  readonly kind: 'calendar';
}

const SHORTEST_MONTH = 28;
/** Of a hundred days drawn without regard to the month, two do not exist. */
const MOST_SLIPS = 0.005;

const exists = (day: number, month: number, year: number): boolean =>
  !(day > SHORTEST_MONTH && day > serialOfDay(year, month + 1, 1) - serialOfDay(year, month, 1));

export const calendar: ConstraintKind<Calendar> = {
  find: ({ quantities, strays }) =>
    splitDatesOf(quantities).flatMap(({ day, month, year }): Calendar[] => {
      const obeys = (row: number): boolean =>
        exists(day.numbers[row], month.numbers[row], year.numbers[row]);
      const fields = [day, month, year].map(({ position }) => position);
      return nearlyAlways(day.numbers.length, obeys, MOST_SLIPS, strays)
        ? [{ kind: 'calendar', fields }]
        : [];
    }),

  /** The row takes another's day, since the last of the month would stand out. */
  repair({ fields: positions }, fields, fixed) {
    const [day, month, year] = positions.map((position) => readerOf(fields[position]));
    const { values } = fields[positions[0]];
    const borrow = borrower(values.length);
    return {
      holds: (row) => exists(day(row), month(row), year(row)),
      mend(row) {
        const lender = borrow((other) => day(other) <= SHORTEST_MONTH);
        if (lender >= 0 && !fixed.has(positions[0])) values[row] = values[lender];
      },
    };
  },

  describe: (_, [day, month, year]) => `${day}, ${month} and ${year} make a date that exists`,
};
