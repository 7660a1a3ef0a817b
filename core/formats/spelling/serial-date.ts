import { type DateColumn, DAY_MS } from '../../table/table.ts';
import type { CellFormat } from './format-code.ts';

/** Where a workbook counts its days from. `linear` is 1900 without its false 29 February. */
export type DateSystem = '1900' | '1904' | 'linear';

const SERIAL_OF_1970 = 25_569;
const DAYS_FROM_1900_TO_1904 = 1462;
const FIRST_TIME = Date.parse('0001-01-01');
const END_OF_TIME = Date.UTC(10_000, 0, 1);
/** Programs disagree about the serial numbers of earlier days. */
export const FIRST_SAFE_TIME = Date.UTC(1900, 2, 1);

export function isTimeOfDay(
  serial: number,
  shows: CellFormat['shows'],
  system: DateSystem,
): boolean {
  return (
    serial >= 0 && serial < 1 && (system !== '1904' || shows === 'time' || shows === 'duration')
  );
}

/** Milliseconds since 1970, or since midnight for a time of day; NaN where it is no date. */
export function serialToTime(
  serial: number,
  shows: CellFormat['shows'],
  system: DateSystem,
): number {
  if (isTimeOfDay(serial, shows, system)) return Math.round(serial * DAY_MS) % DAY_MS;
  let days = serial - SERIAL_OF_1970;
  if (system === '1904') days += DAYS_FROM_1900_TO_1904;
  else if (system === '1900' && serial >= 1 && serial < 60) days += 1;
  const time = Math.round(days * DAY_MS) + 0;
  return time >= FIRST_TIME && time < END_OF_TIME ? time : NaN;
}

export function timeToSerial(time: number): number {
  return time / DAY_MS + SERIAL_OF_1970;
}

export function serialsOf({ values, format }: DateColumn): Float64Array {
  return values.map(format.kind === 'time' ? (time) => time / DAY_MS : timeToSerial);
}
