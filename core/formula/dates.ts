// In a formula a date is a number of days, counted as Excel counts them, and a time is a part of one.

import { DAY_MS, type DateFormat } from '../table/table.ts';

const SERIAL_OF_1970 = 25_569;

const originOf = (kind: DateFormat['kind']): number => (kind === 'time' ? 0 : SERIAL_OF_1970);

export function serialOf(time: number, kind: DateFormat['kind'] = 'date'): number {
  return time / DAY_MS + originOf(kind);
}

export function timeOf(serial: number, kind: DateFormat['kind'] = 'date'): number {
  return Math.round((serial - originOf(kind)) * DAY_MS);
}

export const dateOf = (serial: number): Date => new Date(timeOf(serial));

/** A month or day past its end runs on into the next. */
export function serialOfDay(year: number, month: number, day: number): number {
  return serialOf(new Date(0).setUTCFullYear(year, Math.trunc(month) - 1, day));
}

/** From 1 for Sunday; with `type` 2 from 1 for Monday, and with 3 from 0 for Monday. */
export function weekdayOf(serial: number, type = 1): number {
  const day = dateOf(serial).getUTCDay();
  const sinceMonday = (day + 6) % 7;
  return [day + 1, sinceMonday + 1, sinceMonday][type - 1] ?? NaN;
}

/** The completed years, months or days from one date to another. It is negative where Excel gives up. */
export function completed(from: number, to: number, unit: string): number {
  const [a, b] = [dateOf(from), dateOf(to)];
  if (/^d$/i.test(unit)) return Math.floor(b.getTime() / DAY_MS) - Math.floor(a.getTime() / DAY_MS);
  const begun = 12 * (b.getUTCFullYear() - a.getUTCFullYear()) + b.getUTCMonth() - a.getUTCMonth();
  const months = begun - Number(b.getUTCDate() < a.getUTCDate());
  if (/^m$/i.test(unit)) return months;
  return /^y$/i.test(unit) ? Math.floor(months / 12) : NaN;
}
