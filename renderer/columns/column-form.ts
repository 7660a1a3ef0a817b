import type { ColumnRecipe } from '../../core/recipe/recipe.ts';
import type { ColumnType } from '../../core/table/table.ts';
import { coarseningWords } from '../../core/wording/coarsening.ts';
import { valueText } from '../wording/dates.ts';
import { CELL_KINDS } from '../wording/names.ts';

/** A column's finer settings, as they stand in the dialog's fields. */
export interface ColumnForm {
  min: string;
  max: string;
  decimals: string;
  missingCodes: string;
}

type Details = Pick<ColumnRecipe, keyof ColumnForm>;

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?)?$/;
const TIME = /^\d\d:\d\d(:\d\d(\.\d+)?)?$/;

export class FormError extends Error {}

export function formOf({ type, min, max, decimals, missingCodes = [] }: ColumnRecipe): ColumnForm {
  return {
    min: valueText(min, type),
    max: valueText(max, type),
    decimals: String(decimals ?? ''),
    missingCodes: missingCodes.join('; '),
  };
}

export function parseNumber(text: string): number {
  const value = Number(text.replace('−', '-'));
  if (NUMBER.test(text.replace('−', '-')) && Number.isFinite(value)) return value;
  throw new FormError(`“${text}” is not a number. Write it like 1200 or -0.5, with no commas.`);
}

function parseDate(text: string): number {
  const iso = TIME.test(text) ? `1970-01-01T${text}` : text;
  const value = DATE.test(iso) ? Date.parse(iso.includes('T') ? `${iso}Z` : iso) : NaN;
  // Date.parse rolls 30 February over into March.
  if (!Number.isNaN(value) && new Date(value).toISOString().startsWith(iso.slice(0, 10))) {
    return value;
  }
  throw new FormError(`“${text}” is not a date. Write it year first, like 2024-12-31.`);
}

function parseBound(text: string, type: ColumnType): number | undefined {
  if (text === '') return undefined;
  return type === 'date' ? parseDate(text) : parseNumber(text);
}

function parseCode(text: string, type: ColumnType): number | string {
  if (type === 'date') parseDate(text);
  return type === 'number' ? parseNumber(text) : text;
}

/** Throws a `FormError` that says what to mend. */
export function detailsOf(form: ColumnForm, type: ColumnType): Details {
  const min = parseBound(form.min.trim(), type);
  const max = parseBound(form.max.trim(), type);
  if (min !== undefined && max !== undefined && min > max) {
    throw new FormError('The lowest value is above the highest. Swap them, or clear one.');
  }
  const codes = form.missingCodes.split(';').map((code) => code.trim());
  const missingCodes = [...new Set(codes.filter(Boolean))].map((code) => parseCode(code, type));
  return {
    min,
    max,
    decimals: form.decimals === '' ? undefined : Number(form.decimals),
    missingCodes: missingCodes.length > 0 ? missingCodes : undefined,
  };
}

/** The finer settings that are in force, a few words each. */
export function detailTags({
  type,
  min,
  max,
  decimals,
  missingCodes,
  keepMissingCodes,
  codec,
  coarsen,
}: ColumnRecipe): string[] {
  return [
    codec && codec !== 'none' && !coarsen && CELL_KINDS[codec].name.toLowerCase(),
    coarsen && coarseningWords(coarsen),
    min !== undefined && `at least ${valueText(min, type)}`,
    max !== undefined && `at most ${valueText(max, type)}`,
    decimals !== undefined && `rounded to ${roundingName(decimals)}`,
    missingCodes?.length &&
      `missing${keepMissingCodes ? ', and kept' : ''}: ${missingCodes.join('; ')}`,
  ].filter((tag) => typeof tag === 'string');
}

export function roundingName(decimals: number): string {
  if (decimals < 0) return `the nearest ${(10 ** -decimals).toLocaleString('en-US')}`;
  return decimals === 0 ? 'whole numbers' : `${decimals} decimal${decimals === 1 ? '' : 's'}`;
}
