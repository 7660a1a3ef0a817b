import type { ColumnType } from '../../core/table/table.ts';

/** A number as it is; a date, which is held as milliseconds, year first. */
export function valueText(value: number | undefined, type: ColumnType): string {
  if (value === undefined) return '';
  if (type !== 'date') return String(value);
  const iso = new Date(value).toISOString();
  const isTimeOfDay = iso.startsWith('1970-01-01') && value > 0;
  return isTimeOfDay ? iso.slice(11, 19) : iso.replace(/(T00:00:00)?(\.000)?Z$/, '');
}

export function timestampText(iso: string): string {
  return new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}
