import { decimalsOf } from '../../table/precision.ts';
import {
  BLANK_CODE,
  type Column,
  type DateColumn,
  type NumberColumn,
  type Table,
} from '../../table/table.ts';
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

/**
 * Respells a column whose 1.234 could be read both ways, unless `othersTell` the decimal mark. It
 * loses its thousands separator, and if that is not enough, gets a fourth decimal.
 */
function disambiguated(column: NumberColumn, mark: DecimalMark, othersTell: boolean): NumberColumn {
  const ungrouped = { ...column, format: { ...column.format, thousands: undefined } };
  if (clarityOf(ungrouped, mark) !== 'open') return othersTell ? column : ungrouped;
  if (othersTell && column.format.padDecimals === 3) return column;
  return { ...ungrouped, format: { ...ungrouped.format, padDecimals: 4 } };
}

function withClearNumbers(
  columns: readonly Column[],
  { separator, mark }: Dialect,
): readonly Column[] {
  const separatorImpliesMark = separator === ',' && mark === '.' && columns.length > 1;
  if (separatorImpliesMark) return columns;
  const clarity = columns.map((column) => column.type === 'number' && clarityOf(column, mark));
  const othersTell = clarity.includes('clear');
  return columns.map((column, c) =>
    column.type === 'number' && clarity[c] === 'open'
      ? disambiguated(column, mark, othersTell)
      : column,
  );
}

/** The letter of the first field, where day and month are both numbers and come before the year. */
function openOrderOf(code = ''): string | undefined {
  return /^(?:dd?\W+mm?|mm?\W+dd?)\W/.test(code) ? code[0] : undefined;
}

/** A zone can only be written behind a clock, be that midnight. */
function needsClock({ zones }: DateColumn): boolean {
  return zones !== undefined && zones.codes.some((code) => code !== BLANK_CODE);
}

function showsEverything(column: DateColumn): boolean {
  const { code = '' } = column.format;
  return showsAllOf(code, column) && (code.includes(':') || !needsClock(column));
}

/** With points, any date reads as day first; otherwise it takes a day that is no month. */
function provesOrder({ format, values }: DateColumn): boolean {
  const lastOpenDay = /^dd?\./.test(format.code ?? '') ? 0 : 12;
  return values.some((time) => new Date(time).getUTCDate() > lastOpenDay);
}

/** The columns in which a reader could not tell the day from the month. One column can settle it for all. */
function ambiguousAmong(dates: readonly DateColumn[]): DateColumn[] {
  const open = dates.filter(({ format }) => openOrderOf(format.code));
  const unproven = open.filter((date) => !provesOrder(date));
  const orders = new Set(open.map(({ format }) => openOrderOf(format.code)));
  return unproven.length < open.length && orders.size === 1 ? [] : unproven;
}

function asIso(column: DateColumn): DateColumn {
  const kind = needsClock(column) ? 'datetime' : column.format.kind;
  const code = isoCode({ ...column, format: { kind } });
  return { ...column, format: { ...column.format, code } };
}

function withClearDates(columns: readonly Column[], keepsCodes: boolean): readonly Column[] {
  const dates = columns.filter((column) => column.type === 'date');
  const complete = keepsCodes ? dates.filter(showsEverything) : [];
  const ambiguous = ambiguousAmong(complete);
  const keepsCode = (date: DateColumn): boolean =>
    complete.includes(date) && !ambiguous.includes(date);
  return columns.map((column) =>
    column.type !== 'date' || keepsCode(column) ? column : asIso(column),
  );
}

/**
 * The columns with the formats that they are written in: the source's, but never one that would
 * leave a reader guessing. Every date has a code.
 */
export function spelledColumns(table: Table, dialect: Dialect): readonly Column[] {
  return withClearNumbers(withClearDates(table.columns, dialect.keepsDateCodes), dialect);
}
