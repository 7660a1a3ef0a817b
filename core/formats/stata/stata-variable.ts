import type { StataDeclared } from '../../table/declared.ts';
import { dateStepOf } from '../../table/precision.ts';
import type { Column, DateColumn } from '../../table/table.ts';
import { listed, quoted } from '../../wording/text.ts';
import { kindToWrite } from '../dataset/date-kind.ts';
import type { Tell } from '../dataset/tell.ts';
import { amountsIn, labelledAmounts, withoutDateCodes } from '../labelled/amounts.ts';
import { codingOf, tellNewCodes, type Coding, type Entry } from '../labelled/coding.ts';
import { numericCells, stringCells, valueLabelsOf } from '../labelled/fill-variable.ts';
import { stringWidth } from '../labelled/string-width.ts';
import { ownFormat } from '../labelled/time-scale.ts';
import { NO_LABELS, type Variable } from '../labelled/variable.ts';
import type { Package, Unnamed } from '../labelled/variables-of.ts';
import { STATA_NAMES } from './names.ts';
import { canLabel, missingIfNeeded, renumberedIfNeeded, withTags } from './stata-codes.ts';
import { canHold, STORAGE, type NumericType } from './storage.ts';

const VALUE_LABELS = { most: 65_536, bytes: 32_000 };
const USUAL_WIDTH = 9;
/** Every row takes the width of a str, so one long answer would swell the file. */
const WIDEST_FIXED = 244;
const WHOLE_TYPES = ['byte', 'int', 'long'] as const;
/** Stata gives these by a variable's type, and widens them to its longest value label. */
const GENERAL_FORMAT = /^(%-?)\d+\.0g$/;

function dateStorage(column: DateColumn): StataDeclared {
  const kind = kindToWrite(column);
  if (kind === 'date') return { type: 'long', format: '%td' };
  const clock = dateStepOf(column.values) < 1000 ? 'HH:MM:SS.sss' : 'HH:MM:SS';
  return { type: 'double', format: kind === 'time' ? `%tc${clock}` : `%tcDDmonCCYY_${clock}` };
}

/** The smallest that fits. After Stata's `compress`, the source's type tells of its largest value. */
function typeFor(values: Float64Array, source: StataDeclared | undefined): NumericType {
  if (source && /^%-?t[cC]/.test(source.format)) return 'double';
  const holdsAll = (type: NumericType): boolean =>
    values.every((v) => Number.isNaN(v) || canHold(type, v));
  const mayBeFloat = source?.type === 'float' && holdsAll('float');
  return WHOLE_TYPES.find(holdsAll) ?? (mayBeFloat ? 'float' : 'double');
}

/** A general format is made anew, from the released type and labels. */
function formatFor(type: NumericType, labels: Variable['valueLabels'], source?: string): string {
  const usual = STORAGE[type].format;
  if (source === undefined) return usual;
  const width = [...labels.values()].reduce(
    (most, text) => Math.max(most, Math.min(text.length, WIDEST_FIXED)),
    Number.parseInt(usual.slice(1)),
  );
  return source.replace(GENERAL_FORMAT, (_, start: string) => `${start}${width}.0g`);
}

function labellable(entries: readonly Entry[], tell: Tell): Entry[] {
  const lost = entries
    .filter((entry) => !canLabel(entry))
    .map(({ code, valueLabel = '' }) => `${code} (${quoted(valueLabel)})`);
  if (lost.length > 0) {
    tell(
      'warning',
      'labels-lost',
      `loses the value labels that Stata has no place for: ${listed(lost)}.`,
    );
  }
  return entries.filter(canLabel);
}

function numericVariable(column: Column, coding: Coding, tell: Tell): Unnamed | undefined {
  const source = column.declared ?? {};
  const own = ownFormat(column)?.stata;
  const stata = own ?? (column.type === 'date' ? dateStorage(column) : undefined);
  const fits = (value: number): boolean => canHold('double', value);
  const amounts = column.type === 'text' ? undefined : amountsIn(column, { stata }, fits, tell);
  const words = column.type === 'date' && !own ? withoutDateCodes(coding.entries) : coding.entries;
  const entries = withTags(
    amounts ? missingIfNeeded(words) : renumberedIfNeeded(words, coding.isString),
    own && source.labelledTags,
  );
  if (!entries) return undefined;
  tellNewCodes(entries, tell);
  const labelled =
    column.type !== 'text' && amounts ? labelledAmounts(column, amounts, entries, tell) : [];
  const valueLabels = valueLabelsOf(
    [...entries, ...labellable(labelled, tell)],
    VALUE_LABELS.bytes,
    tell,
  );
  if (valueLabels.size > VALUE_LABELS.most) return undefined;
  if (source.isWeight) {
    tell(
      'info',
      'weight-not-declared',
      'is the weight, which a Stata file does not declare. Name it in svyset or in each command.',
    );
  }
  const cells = numericCells(amounts, coding.positions, entries);
  const type = typeFor(cells.values, stata);
  const format = formatFor(type, valueLabels, stata?.format);
  const tags = entries.flatMap(({ code }) => (typeof code === 'string' ? code : []));
  const declared = {
    stata: { ...own, type, format },
    ...(tags.length > 0 && { missing: { values: tags } }),
  };
  return { ...cells, valueLabels, declared };
}

function stringVariable({ declared: source }: Column, coding: Coding, tell: Tell): Unnamed {
  const { positions = new Int32Array(0), entries } = coding;
  if (entries.some(({ isMissing }) => isMissing)) {
    tell(
      'warning',
      'missing-not-declared',
      'has strings that are declared missing, which Stata cannot declare. They are written as ordinary values.',
    );
  }
  const cells = stringCells(
    positions,
    entries.map(({ label }) => label),
    Infinity,
    tell,
  );
  const own = source?.string && source.stata;
  const width = stringWidth(cells.texts);
  const type = width > WIDEST_FIXED ? 'strL' : 'str';
  const shown = type === 'strL' ? USUAL_WIDTH : Math.max(USUAL_WIDTH, width);
  const format = `%${own?.format[1] === '-' ? '-' : ''}${shown}s`;
  return {
    ...cells,
    valueLabels: NO_LABELS,
    declared: { stata: { type, format }, string: { width } },
  };
}

export const STATA: Package = {
  title: 'Stata',
  names: STATA_NAMES,
  variableOf(column, tell) {
    const coding = codingOf(column);
    // Stata has no labels for strings, so labelled ones become labelled numbers.
    const isPlain = coding.isString && !coding.entries.some(({ valueLabel }) => valueLabel);
    return (isPlain ? stringVariable : numericVariable)(column, coding, tell);
  },
};
