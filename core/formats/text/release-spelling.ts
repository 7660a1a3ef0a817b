import { decimalsOf } from '../../table/precision.ts';
import type { Column, DateColumn, NumberColumn, Table } from '../../table/table.ts';
import type { DecimalMark } from '../reading-options.ts';
import type { SourceInfo } from '../source.ts';
import { isoCode, showsAllOf } from '../spelling/date-text.ts';
import { decoratedText } from '../spelling/number-text.ts';
import { parseNumber } from '../spelling/parse-number.ts';

export interface Dialect {
  /** A workbook's date formats may drop the century or depend on who opens it. */
  readonly keepsDateCodes: boolean;
  readonly separator: string;
  readonly mark: DecimalMark;
}

function showsMark(column: Column): boolean {
  if (column.type !== 'number') return false;
  const { padDecimals, thousands } = column.format;
  return Boolean(padDecimals || thousands) || decimalsOf(column.values) !== 0;
}

export function dialectOf(
  format: 'csv' | 'tsv',
  table: Table,
  info: SourceInfo,
  sourcePath: string,
): Dialect {
  const { separator: own = '', decimalMark } = info.reading.settled ?? {};
  const usual = own === ';' ? ',' : '.';
  const keepsDateCodes = info.format === 'text';
  // The source's mark may be that of one cell, and it can change the separator.
  const usedMark = table.columns.some(showsMark) ? decimalMark : undefined;
  const mark = info.format === 'text' ? (usedMark ?? usual) : '.';
  if (format === 'tsv') return { separator: '\t', mark, keepsDateCodes };
  // Whoever turns a .tsv or .txt into a .csv wants to be rid of its tabs.
  const isKept = own === '\t' ? /\.csv$/i.test(sourcePath) : /^[^\n ]$/.test(own);
  return { separator: isKept ? own : mark === ',' ? ';' : ',', mark, keepsDateCodes };
}

/** What a column's cells say of their decimal mark: nothing, too little as 1.234 does, or all. */
function clarityOf({ values, format }: NumberColumn, mark: DecimalMark): 'mute' | 'open' | 'clear' {
  const { padDecimals, thousands, percent } = format;
  if (!padDecimals && !thousands && decimalsOf(values) === 0) return 'mute';
  let isOpen = false;
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    const text = decoratedText(value, { padDecimals, thousands, percent }, mark);
    const { '.': point, ',': comma } = parseNumber(text)?.readings ?? {};
    if (!point || !comma) return 'clear';
    isOpen ||= point.value !== comma.value;
  }
  return isOpen ? 'open' : 'mute';
}

function withClearNumbers(
  columns: readonly Column[],
  { separator, mark }: Dialect,
): readonly Column[] {
  if (separator === ',' && mark === '.' && columns.length > 1) return columns;
  const clarity = columns.map((column) => column.type === 'number' && clarityOf(column, mark));
  const othersTell = clarity.includes('clear');
  return columns.map((column, c) => {
    if (column.type !== 'number' || clarity[c] !== 'open') return column;
    const bare = { ...column, format: { ...column.format, thousands: undefined } };
    if (clarityOf(bare, mark) !== 'open') return othersTell ? column : bare;
    if (othersTell && column.format.padDecimals === 3) return column;
    return { ...bare, format: { ...bare.format, padDecimals: 4 } };
  });
}

/** The letter of the first field, where day and month are both numbers and come before the year. */
function openOrderOf(code = ''): string | undefined {
  return /^(?:dd?\W+mm?|mm?\W+dd?)\W/.test(code) ? code[0] : undefined;
}

function withClearDates(columns: readonly Column[], keepsCodes: boolean): readonly Column[] {
  const coded = (column: DateColumn, code: string): DateColumn => ({
    ...column,
    format: { ...column.format, code },
  });
  const ownCode = ({ format }: DateColumn): string => (keepsCodes ? (format.code ?? '') : '');
  const dates = columns.filter((column) => column.type === 'date');
  const kept = dates.filter((date) => showsAllOf(ownCode(date), date));
  const open = kept.filter((date) => openOrderOf(date.format.code));
  const clear = open.filter((date) => {
    // With points, any date reads as day first; otherwise it takes a day that is no month.
    const lastOpenDay = /^dd?\./.test(ownCode(date)) ? 0 : 12;
    return date.values.some((time) => new Date(time).getUTCDate() > lastOpenDay);
  });
  const orders = new Set(open.map((date) => openOrderOf(date.format.code)));
  const allAreClear = clear.length > 0 && orders.size === 1;
  return columns.map((column) => {
    if (column.type !== 'date') return column;
    const isClear = !open.includes(column) || allAreClear || clear.includes(column);
    return kept.includes(column) && isClear ? column : coded(column, isoCode(column));
  });
}

/**
 * The columns with the formats that they are written in: the source's, but never one that would
 * leave a reader guessing. Every date has a code.
 */
export function spelledColumns(table: Table, dialect: Dialect): readonly Column[] {
  return withClearNumbers(withClearDates(table.columns, dialect.keepsDateCodes), dialect);
}
