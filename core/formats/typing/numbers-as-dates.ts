import type { DateColumn } from '../../table/table.ts';
import { dayToTime } from '../spelling/parse-date.ts';
import { type DateSystem, serialToTime } from '../spelling/serial-date.ts';

const DATE_NAME = /date|datum|fecha|birth|born|(^|[^a-z])(dob|dt|day)([^a-z]|$)/i;
/** So many eight-digit numbers that all spell a day are no accident. */
const CONVINCING_COUNT = 12;
/** The serial numbers of 1920 and 2064. */
const LIKELY_SERIALS = [7306, 60_000];

function compactToTime(value: number): number {
  if (!Number.isInteger(value) || value < 1850_00_00 || value > 2100_00_00) return NaN;
  return dayToTime(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100);
}

/** Whether the numbers are dates written as 20240131. */
export function areCompactDates(name: string, numbers: Float64Array, expected: boolean): boolean {
  const spellsNoDay = (value: number): boolean =>
    !Number.isNaN(value) && Number.isNaN(compactToTime(value));
  if (numbers.some(spellsNoDay)) return false;
  const distinct = new Set(numbers).size;
  return expected || DATE_NAME.test(name) || distinct > CONVINCING_COUNT;
}

/** Whether the numbers look like dates that lost their format on the way out of a spreadsheet. */
export function maySpellSerialDates(name: string, numbers: Float64Array): boolean {
  const [first, last] = LIKELY_SERIALS;
  return DATE_NAME.test(name) && !numbers.some((value) => value < first || value > last);
}

/** Fills the blanks among `dates` from numbers such as 20240131 or, as a spreadsheet counts, 45322. */
export function fillFromNumbers(
  dates: Float64Array,
  numbers: Float64Array,
  system: DateSystem,
): Pick<DateColumn['format'], 'code'> {
  let code: string | undefined;
  numbers.forEach((value, i) => {
    if (Number.isNaN(value) || !Number.isNaN(dates[i])) return;
    dates[i] = compactToTime(value);
    if (!Number.isNaN(dates[i])) code = 'yyyymmdd';
    else if (value >= 1) dates[i] = serialToTime(value, 'date', system);
  });
  return code === undefined ? {} : { code };
}
