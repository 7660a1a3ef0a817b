import { DAY_MS } from '../../table/table.ts';
import type { Calendar } from './question.ts';

/** 1 January 1970 was a Thursday. */
const SINCE_MONDAY = 3;

/** How many years, months, workdays or days after 1970 began. A weekend counts as its Friday. */
export function indexOfDay(time: number, calendar: Calendar): number {
  const day = Math.floor(time / DAY_MS);
  if (calendar === 'day') return day;
  if (calendar === 'workday') {
    const week = Math.floor((day + SINCE_MONDAY) / 7);
    return 5 * week + Math.min(4, day + SINCE_MONDAY - 7 * week);
  }
  const date = new Date(time);
  const year = date.getUTCFullYear() - 1970;
  return calendar === 'year' ? year : 12 * year + date.getUTCMonth();
}

/** The midnight at which that year, month or day begins. */
export function dayAt(index: number, calendar: Calendar): number {
  if (calendar === 'day') return index * DAY_MS;
  if (calendar === 'workday') return (index + 2 * Math.floor(index / 5) - SINCE_MONDAY) * DAY_MS;
  return Date.UTC(1970, calendar === 'year' ? 12 * index : index);
}
