import type { SasFormat } from '../../table/declared.ts';
import { dateStepOf } from '../../table/precision.ts';
import type { Column, DateColumn, NumericColumn, TextColumn } from '../../table/table.ts';
import { listed, quoted } from '../../wording/text.ts';
import { kindToWrite } from '../dataset/date-kind.ts';
import type { Tell } from '../dataset/tell.ts';
import { amountsIn } from '../labelled/amounts.ts';
import { codingOf, type Entry } from '../labelled/coding.ts';
import { numericCells, stringCells } from '../labelled/fill-variable.ts';
import { stringWidth } from '../labelled/string-width.ts';
import { ownFormat } from '../labelled/time-scale.ts';
import { NO_LABELS, SAS_TAGS } from '../labelled/variable.ts';
import type { Package, Unnamed } from '../labelled/variables-of.ts';
import { isUserDefined, NO_FORMAT } from './formats.ts';
import { IBM_RANGE } from './ibm-float.ts';
import { SAS_NAMES } from './names.ts';

const WIDEST_STRING = 32_767;

const tagIn = ({ code, label }: Entry): string | undefined =>
  SAS_TAGS.find((tag) => tag === (code ?? label));

const canHold = (value: number): boolean => Math.abs(value) < IBM_RANGE.beyond;
const isTiny = (value: number): boolean => value !== 0 && Math.abs(value) < IBM_RANGE.least;

function dateFormat(column: DateColumn): SasFormat {
  const kind = kindToWrite(column);
  if (kind === 'date') return { name: 'DATE', width: 9, decimals: 0 };
  const [name, width] = kind === 'time' ? ['TIME', 8] : ['DATETIME', 20];
  const hasFraction = dateStepOf(column.values) < 1000;
  return hasFraction ? { name, width: width + 4, decimals: 3 } : { name, width, decimals: 0 };
}

function numeric(
  amounts: Float64Array | undefined,
  positions: Int32Array | undefined,
  entries: readonly Entry[],
  sas: SasFormat,
): Unnamed {
  const values = entries.flatMap((entry) => tagIn(entry) ?? []);
  const declared = { sas, ...(values.length > 0 && { missing: { values } }) };
  return { ...numericCells(amounts, positions, entries), valueLabels: NO_LABELS, declared };
}

/** With no label beside it, a word's code would pass for an amount, so each becomes a special missing value. */
function asSpecialMissing(words: readonly Entry[], tell: Tell): Entry[] | undefined {
  if (words.length > SAS_TAGS.length) return undefined;
  const free = SAS_TAGS.filter((tag) => !words.some((word) => tagIn(word) === tag));
  const taken = new Set<string | undefined>([undefined]);
  const entries = words.map((word) => {
    const code = taken.has(tagIn(word)) ? free.shift() : tagIn(word);
    taken.add(code);
    return { code, label: word.label };
  });
  const pairs = entries.flatMap(({ code = '', label }) =>
    code === label ? [] : `${code.toUpperCase()} for ${quoted(label)}`,
  );
  if (pairs.length > 0) {
    tell(
      'warning',
      'words-as-missing',
      `has words that the file holds as special missing values, without their meaning. Tell the recipient: ${listed(pairs, pairs.length)}.`,
    );
  }
  return entries;
}

function amountsVariable(column: NumericColumn, tell: Tell): Unnamed | undefined {
  const { positions, entries: words } = codingOf(column);
  const entries = asSpecialMissing(words, tell);
  if (!entries) return undefined;
  const sas = ownFormat(column)?.sas ?? (column.type === 'date' ? dateFormat(column) : NO_FORMAT);
  const amounts = amountsIn(column, { sas }, canHold, tell);
  const held = amounts.some(isTiny) ? amounts.map((each) => (isTiny(each) ? 0 : each)) : amounts;
  return numeric(held, positions, entries, sas);
}

/** Whether the file says as much with the code as the table does with the label. */
function isOwnLabel({ code, label }: Entry): boolean {
  if (label !== String(code)) return false;
  return typeof code === 'number' ? canHold(code) && !isTiny(code) : SAS_TAGS.includes(label);
}

function categoryVariable(column: TextColumn, tell: Tell): Unnamed {
  const { isString, positions = new Int32Array(0), entries } = codingOf(column);
  if (!isString && entries.every(isOwnLabel)) {
    return numeric(undefined, positions, entries, ownFormat(column)?.sas ?? NO_FORMAT);
  }
  if (!isString) {
    const cause = 'since a SAS transport file has no place for value labels';
    tell('info', 'labels-as-text', `is written as text, ${cause}.`);
  }
  const labels = entries.map(({ label }) => label);
  const cells = stringCells(positions, labels, WIDEST_STRING, tell);
  // The width of a string's format is that of the source's longest value.
  const own = column.declared?.string && column.declared.sas;
  const sas = own && isUserDefined(own) ? { ...NO_FORMAT, name: own.name } : NO_FORMAT;
  const declared = { sas, string: { width: stringWidth(cells.texts) } };
  return { ...cells, valueLabels: NO_LABELS, declared };
}

export const SAS: Package = {
  title: 'SAS',
  names: SAS_NAMES,
  variableOf(column: Column, tell) {
    if (column.declared?.isWeight) {
      const remedy = 'Name it in a WEIGHT statement.';
      tell('info', 'weight-not-declared', `is the weight, which SAS does not declare. ${remedy}`);
    }
    return column.type === 'text' ? categoryVariable(column, tell) : amountsVariable(column, tell);
  },
};
