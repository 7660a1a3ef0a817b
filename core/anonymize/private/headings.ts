import type { Code, Declared } from '../../table/declared.ts';
import { decimalsOf } from '../../table/precision.ts';
import type { Column, DateFormat, NumberFormat } from '../../table/table.ts';
import type { Answer } from './question.ts';

/**
 * All that passes from a source column to its release outside the budget: what the file says of it,
 * and how most of its cells are spelled. docs/private.md lists these as not covered.
 */
export interface Heading {
  readonly name: string;
  readonly description?: string;
  readonly isTime: boolean;
  readonly dateCode?: string;
  readonly numberFormat: NumberFormat;
  readonly cells?: 'boolean' | 'number';
  readonly declared?: Declared;
}

/** A few cells can decide that days are not padded. */
const padded = (code: string): string => code.replace(/(?<![a-z\\"])([dmh])(?![a-z"])/g, '$1$1');

/** A thousands mark and brackets for a debt are left out: the only large or negative cell can decide them. */
export function headingOf(column: Column, isSpellingPublic: boolean): Heading {
  const { name, description, declared } = column;
  const isTime = column.type === 'date' && column.format.kind === 'time';
  const heading = { name, description, declared, isTime, numberFormat: {} };
  if (!isSpellingPublic) return heading;
  if (column.type === 'text') return { ...heading, cells: column.cells };
  if (column.type === 'date')
    return { ...heading, dateCode: column.format.code && padded(column.format.code) };
  const { code, padDecimals, prefix, suffix, percent } = column.format;
  return { ...heading, numberFormat: { code, padDecimals, prefix, suffix, percent } };
}

/**
 * The codes of the labels that passed the threshold. The rest of what a package declares follows from
 * the rows: a code is listed once one row holds it, and widths and storage types suit the largest cell.
 */
function declaredFor(declared: Declared, found: readonly Answer[]): Declared {
  const { isWeight, highestCode, codes = [], missing, string } = declared;
  const shown = codes
    .filter(({ label, isAmount }) => !isAmount && found.includes(label))
    .sort((a, b) => (a.label < b.label ? -1 : 1));
  // SPSS declares its missing values. Tags such as `.a` are listed where a row has them.
  const isKept = (value: Code): boolean =>
    typeof value === 'number' || string !== undefined || shown.some(({ code }) => code === value);
  const values = missing?.values.filter(isKept) ?? [];
  return {
    isWeight,
    highestCode,
    codes: shown,
    ...((values.length > 0 || missing?.range) && { missing: { ...missing, values } }),
    ...(string && { string: { width: 1 } }),
  };
}

function numberFormatFor(values: Float64Array, format: NumberFormat): NumberFormat {
  const decimals = (decimalsOf(values) ?? 0) - (format.percent ? 2 : 0);
  const padDecimals = format.padDecimals ? Math.max(0, decimals) : undefined;
  return Object.fromEntries(Object.entries({ ...format, padDecimals }).filter(([, own]) => own));
}

/** `found` are the column's labels and words that the budget has paid for. */
export function underHeading(column: Column, heading: Heading, found: readonly Answer[]): Column {
  const { description, declared, dateCode, numberFormat, cells } = heading;
  const described = {
    ...(description !== undefined && { description }),
    ...(declared && { declared: declaredFor(declared, found) }),
  };
  if (column.type === 'text') return { ...column, ...described, ...(cells && { cells }) };
  if (column.type === 'number')
    return { ...column, ...described, format: numberFormatFor(column.values, numberFormat) };
  const format: DateFormat = { ...column.format, ...(dateCode && { code: dateCode }) };
  return { ...column, ...described, format };
}
