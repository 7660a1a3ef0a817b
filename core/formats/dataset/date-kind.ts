import { extentOf } from '../../table/extent.ts';
import { dateStepOf } from '../../table/precision.ts';
import { DAY_MS, type DateColumn, type DateFormat } from '../../table/table.ts';

/** The first moments of the years 0 and 10000. */
const CALENDAR = [Date.parse('0000-01-01T00:00Z'), Date.parse('+010000-01-01T00:00Z')];

/** Whether times lie within a day, or dates within the years that have four digits. */
export function areWithin(kind: DateFormat['kind'], values: Float64Array): boolean {
  const { min, max } = extentOf(values);
  const [first, end] = kind === 'time' ? [0, DAY_MS] : CALENDAR;
  return min >= first && max < end;
}

/** The column's own kind, unless a file of that kind would lose a part of some value. */
export function kindToWrite({ values, format: { kind } }: DateColumn): DateFormat['kind'] {
  if (kind === 'date') return dateStepOf(values) === DAY_MS ? kind : 'datetime';
  return kind === 'time' && areWithin(kind, values) ? kind : 'datetime';
}
