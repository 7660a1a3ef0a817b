import { InputError } from '../../base/errors.ts';
import { decimalsOf } from '../../table/precision.ts';
import type { Column, NumberColumn, Table } from '../../table/table.ts';
import { count } from '../../wording/text.ts';
import { isoCode } from '../spelling/date-text.ts';
import { GENERAL, literalCode } from '../spelling/format-code.ts';
import { isDecorated } from '../spelling/number-text.ts';

/** Not the source's: a sheet's name can say whose data it holds. */
export const SHEET_NAME = 'Data';
const MOST_SHEET_ROWS = 1_048_576;
const DECIMALS_OF_UNROUNDED = 4;
const WIDTHS = { least: 12, most: 40 };

export interface Sheet {
  /** One that `sheetNamesFor` gave. */
  readonly name: string;
  readonly table: Table;
}

const LONGEST_SHEET_NAME = 31;

/** Names that Excel takes for sheets and every system takes in a file's name, distinct in any case. */
export function sheetNamesFor(wanted: readonly string[]): string[] {
  const taken = new Set(['history']);
  return wanted.map((name) => {
    const plain = name.replace(/[\\/:*?"<>|[\]\p{Cc}]|^'/gu, '_').trim() || SHEET_NAME;
    for (let attempt = 1; ; attempt++) {
      const suffix = attempt === 1 ? '' : ` ${attempt}`;
      const start = plain.slice(0, LONGEST_SHEET_NAME - suffix.length);
      const candidate = start.replace(/['\p{Cs}]$/u, '_') + suffix;
      if (taken.has(candidate.toLowerCase())) continue;
      taken.add(candidate.toLowerCase());
      return candidate;
    }
  });
}

export function checkFitsSheet({ rowCount }: Table): void {
  if (rowCount < MOST_SHEET_ROWS) return;
  throw new InputError(
    `The release has ${count(rowCount)} rows and a header, and a sheet holds ${count(MOST_SHEET_ROWS)} in all. Save it as CSV.`,
  );
}

function numberCodeOf({ format, values }: NumberColumn): string {
  const { code, padDecimals, thousands, prefix = '', suffix = '', percent } = format;
  if (code !== undefined) return code;
  if (!padDecimals && !isDecorated(format)) return GENERAL;
  const decimals = padDecimals ?? (decimalsOf(values) ?? DECIMALS_OF_UNROUNDED) - (percent ? 2 : 0);
  const digits = (thousands ? '#,##0' : '0') + (decimals > 0 ? `.${'0'.repeat(decimals)}` : '');
  const positive = literalCode(prefix) + digits + (percent ? '%' : '') + literalCode(suffix);
  return format.negativeInBrackets ? `${positive};(${positive})` : positive;
}

/** The format code that shows a column in a workbook as its source showed it. */
export function formatCodeOf(column: Column): string {
  if (column.type === 'text') return GENERAL;
  return column.type === 'date' ? (column.format.code ?? isoCode(column)) : numberCodeOf(column);
}

/** In characters: wide enough for the name, and for dates not to show as ####. */
export function widthOf(column: Column, code: string): number {
  const cells = column.type === 'date' ? code.length + 4 : code === GENERAL ? 0 : 15;
  return Math.min(WIDTHS.most, Math.max(WIDTHS.least, column.name.length + 3, cells));
}
