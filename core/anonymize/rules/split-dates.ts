import { keepValues } from '../../table/rows.ts';
import type { Quantity } from './quantities.ts';
import { MOST_SLIPS } from './rule.ts';

/** A date whose year, month and day each have a column. */
export interface SplitDate {
  readonly year: Quantity;
  readonly month: Quantity;
  readonly day: Quantity;
}

const PART_WORDS = /year|month|day|yr|yy+|mm|dd|(?<=[_ ])[ymd]$|^[ymd](?=[_ ])/gi;
const SAMPLE_ROWS = 1000;

/** Whether nearly all values are whole and in this range, and many lie above `reaching`. */
function spans({ field, numbers }: Quantity, low: number, high: number, reaching: number): boolean {
  const filled = keepValues(numbers.subarray(0, SAMPLE_ROWS), Number.isFinite);
  const within = keepValues(filled, (n) => Number.isInteger(n) && n >= low && n <= high);
  return (
    field.template.type !== 'date' &&
    within.length >= (1 - MOST_SLIPS) * filled.length &&
    keepValues(within, (n) => n > reaching).length > filled.length / 5
  );
}

const stemOf = ({ field }: Quantity): string => field.name.replace(PART_WORDS, '');

/** The three columns are named alike, or else stand side by side with the month next to the day. */
export function splitDatesOf(quantities: readonly Quantity[]): SplitDate[] {
  const years = quantities.filter((each) => spans(each, 1850, 2100, 0));
  if (years.length === 0) return [];
  const months = quantities.filter((each) => spans(each, 1, 12, 7));
  const days = quantities.filter((each) => spans(each, 1, 31, 18));
  const taken = new Set<Quantity>();
  const take = (dates: readonly SplitDate[]): SplitDate[] =>
    dates.filter((date) => {
      const parts = [date.year, date.month, date.day];
      return !parts.some((part) => taken.has(part)) && parts.every((part) => taken.add(part));
    });
  const datesWhere = (belong: (year: Quantity, part: Quantity) => boolean): SplitDate[] =>
    years.flatMap((year) =>
      months
        .filter((month) => belong(year, month))
        .flatMap((month) =>
          days.filter((day) => belong(year, day)).map((day) => ({ year, month, day })),
        ),
    );
  const alike = datesWhere((year, part) => stemOf(year) === stemOf(part));
  const adjacent = datesWhere((year, part) => Math.abs(year.position - part.position) <= 2).filter(
    ({ month, day }) => Math.abs(month.position - day.position) === 1,
  );
  return take([...alike, ...adjacent]);
}
