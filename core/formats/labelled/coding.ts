import type { Code, Declared, DeclaredCode, MissingValues } from '../../table/declared.ts';
import type { Column, NumericColumn, TextColumn } from '../../table/table.ts';
import { listed, quoted } from '../../wording/text.ts';
import { relabelled } from '../dataset/labels.ts';
import type { Tell } from '../dataset/tell.ts';
import { timeScaleOf } from './time-scale.ts';
import { isDeclaredMissing } from './variable.ts';

/** A label or word that some released row holds. A word that no source declared has no code yet. */
export interface Entry extends Omit<DeclaredCode, 'code'> {
  readonly code?: Code;
  /** Its code is not the source's. */
  readonly isNew?: boolean;
}

/** A column's labels or words with their codes. Nothing that no row holds is in it. */
export interface Coding {
  readonly isString: boolean;
  /** Positions in `entries`, or `BLANK_CODE`; absent where there are no words. */
  readonly positions?: Int32Array;
  readonly entries: readonly Entry[];
}

/** Stata labels whole numbers up to about two billion. */
const LARGEST_NEW_CODE = 1e9;
const POOLED_CODES = 9;
const TRUTHS: Declared = {
  codes: ['FALSE', 'TRUE'].map((label, code) => ({ code, label, valueLabel: label })),
  highestCode: 1,
};

function numberOf(label: string): number | undefined {
  const number = Number(label);
  return Number.isFinite(number) && String(number) === label ? number : undefined;
}

/**
 * Counts from 96, 996 or so: above the source's codes, clear of the 7, 8 and 9 that surveys keep
 * for no answer, and round, so that it does not spell the highest code of a row that was withheld.
 */
function* newCodes(highest: number, missing?: MissingValues): Generator<number, never> {
  let code = 96;
  while (code <= Math.min(highest, LARGEST_NEW_CODE)) code = code * 10 + 36;
  const [low, high] = missing?.range ?? [NaN, NaN];
  for (; code < LARGEST_NEW_CODE; code++) {
    if (code >= low && code <= high) code = Math.floor(high);
    else yield code;
  }
  // With no room above, they count down from below the missing range.
  code = low < -6 && low > -LARGEST_NEW_CODE ? Math.ceil(low) - 1 : -6;
  for (; ; code--) yield code;
}

function validNumberOf(entry: Entry | undefined): number {
  return typeof entry?.code === 'number' && !entry.isMissing ? entry.code : 0;
}

function numericEntries(labels: readonly string[], declared: Declared): Entry[] {
  const { codes = [], missing, highestCode = 0 } = declared;
  const known = new Map(codes.map((entry) => [entry.label, entry]));
  const taken = new Set([...codes.map(({ code }) => code), ...(missing?.values ?? [])]);
  const own = labels.map((label): Entry | undefined => {
    if (known.has(label)) return known.get(label);
    const code = numberOf(label);
    if (code === undefined || taken.has(code) || isDeclaredMissing(code, missing)) return undefined;
    taken.add(code);
    return { code, label };
  });
  // The codes that were pooled may lie anywhere a little higher, and must not show in the choice.
  const highest = own.reduce((most, entry) => Math.max(most, validNumberOf(entry)), 0);
  const fresh = newCodes(Math.max(highest + POOLED_CODES, highestCode), missing);
  return labels.map((label, i) => {
    if (own[i]) return own[i];
    let code = fresh.next().value;
    while (taken.has(code)) code = fresh.next().value;
    return { code, label, valueLabel: label, isNew: true };
  });
}

function stringEntries(labels: readonly string[], { codes = [], missing }: Declared): Entry[] {
  const known = new Map(codes.map((entry) => [entry.label, entry]));
  const taken = new Set([...codes.map(({ code }) => code), ...(missing?.values ?? [])]);
  const isLabelled = codes.some(({ valueLabel }) => valueLabel !== undefined);
  const others = new Set(taken.size > 0 ? labels : []);
  return labels.map((label) => {
    const entry = known.get(label);
    if (entry) return entry;
    if (!taken.has(label) && !isLabelled) return { code: label, label };
    let code = label;
    while (taken.has(code) || (code !== label && others.has(code))) code += '_';
    taken.add(code);
    return { code, label, valueLabel: label, isNew: true };
  });
}

/** What makes a column of labels a numeric variable, if anything does. */
function numericDeclared(
  { declared = {}, cells }: TextColumn,
  held: readonly string[],
): Declared | undefined {
  if (declared.string) return undefined;
  if (declared.highestCode !== undefined && !timeScaleOf(declared)) return declared;
  const isPooledAtMost = (others: readonly string[]): boolean =>
    others.length < held.length && others.every((label) => label.startsWith('Other'));
  if (
    cells === 'boolean' &&
    isPooledAtMost(held.filter((label) => !/^(TRUE|FALSE)$/.test(label)))
  ) {
    return TRUTHS;
  }
  const words = held.filter((label) => numberOf(label) === undefined);
  return cells === 'number' && isPooledAtMost(words) ? {} : undefined;
}

function wordCoding({ words, declared }: NumericColumn): Coding {
  if (!words) return { isString: false, entries: [] };
  const { codes: positions, labels } = relabelled(words.codes, words.labels);
  const known = new Map(declared?.codes?.filter((c) => !c.isAmount).map((c) => [c.label, c]));
  const entries = labels.map((label) => known.get(label) ?? { label, isMissing: true });
  return { isString: false, positions, entries };
}

/** Looks each label up among the source's codes, by its text, and gives a new one its own. */
export function codingOf(column: Column): Coding {
  if (column.type !== 'text') return wordCoding(column);
  const { codes: positions, labels } = relabelled(column.codes, column.labels);
  const numeric = numericDeclared(column, labels);
  if (numeric) return { isString: false, positions, entries: numericEntries(labels, numeric) };
  const declared = column.declared?.string ? column.declared : {};
  return { isString: true, positions, entries: stringEntries(labels, declared) };
}

/** An entry with a code that is not the source's. Its label must now say what the code said. */
export function recoded({ label, isMissing }: Entry, code: Code | undefined): Entry {
  return { code, label, valueLabel: label, isMissing, isNew: true };
}

export function tellNewCodes(entries: readonly Entry[], tell: Tell): void {
  const fresh = entries.filter(({ isNew, code, label }) => isNew && code !== label);
  if (fresh.length === 0) return;
  const pairs = fresh.map(
    ({ code, label, isMissing }) => `${code} for ${quoted(label)}${isMissing ? ' (missing)' : ''}`,
  );
  tell(
    'info',
    'new-codes',
    `gets ${fresh.length > 1 ? 'new codes' : 'a new code'}: ${listed(pairs)}.`,
  );
}
