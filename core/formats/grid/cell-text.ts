import { isoDate } from '../../table/cells.ts';
import { DAY_MS } from '../../table/table.ts';
import { isTimeOfDay, serialToTime } from '../spelling/serial-date.ts';
import type { Grid, GridColumn } from './grid.ts';
import { BOOLEAN, COMMA, decimalsOfKind, EMPTY, FREE_FORM, NATIVE, TEXT } from './kinds.ts';

/** A text with the differences that nobody can see taken out. */
export function tidied(text: string): string {
  if (/^[ -~¡-ɏ]*$/.test(text)) return text;
  return text
    .normalize('NFC')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ')
    .replace(/[\u200b\ufeff]/g, '')
    .trim();
}

export function pooledText(column: GridColumn, id: number): string {
  return tidied(column.texts.text(id));
}

function plainText(kind: number, value: number): string {
  const decimals = decimalsOfKind(kind);
  const sign = Object.is(value, -0) ? '-' : '';
  const text = sign + (decimals === FREE_FORM ? String(value) : value.toFixed(decimals));
  return kind < COMMA ? text : text.replace('.', ',');
}

function nativeText(grid: Grid, kind: number, value: number): string {
  const { shows, codeDigits } = grid.formats[kind - NATIVE];
  if (shows === 'number' || (shows === 'duration' && !(value >= 0 && value < 1))) {
    return Number.isInteger(value) && value >= 0
      ? String(value).padStart(codeDigits, '0')
      : String(value);
  }
  const time = serialToTime(value, shows, grid.dateSystem);
  if (Number.isNaN(time)) return String(value);
  if (isTimeOfDay(value, shows, grid.dateSystem)) return isoDate(time, 'time');
  return isoDate(time, time % DAY_MS === 0 ? 'date' : 'datetime');
}

/** Any cell as a label. */
export function cellText(grid: Grid, column: GridColumn, row: number): string {
  const kind = column.kinds[row];
  const value = column.values[row];
  if (kind === EMPTY) return '';
  if (kind === TEXT) return pooledText(column, value);
  if (kind === BOOLEAN) return value ? 'TRUE' : 'FALSE';
  return kind < NATIVE ? plainText(kind, value) : nativeText(grid, kind, value);
}
