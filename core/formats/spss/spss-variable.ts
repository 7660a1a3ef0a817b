import type { SpssDeclared, SpssFormat } from '../../table/declared.ts';
import { extentOf } from '../../table/extent.ts';
import { dateStepOf, decimalsOf } from '../../table/precision.ts';
import type { Column, DateColumn } from '../../table/table.ts';
import { kindToWrite } from '../dataset/date-kind.ts';
import type { Tell } from '../dataset/tell.ts';
import { amountsIn, labelledAmounts, withoutDateCodes } from '../labelled/amounts.ts';
import { codingOf, tellNewCodes, type Coding, type Entry } from '../labelled/coding.ts';
import { numericCells, stringCells, valueLabelsOf } from '../labelled/fill-variable.ts';
import { fitBytes } from '../labelled/fit-text.ts';
import { stringWidth } from '../labelled/string-width.ts';
import { ownFormat } from '../labelled/time-scale.ts';
import type { Package, Unnamed } from '../labelled/variables-of.ts';
import { FORMAT, stringFormat } from './formats.ts';
import { ELEMENT, SYSTEM_MISSING, WIDEST_STRING } from './layout.ts';
import { SPSS_NAMES } from './names.ts';
import { withUserMissing } from './user-missing.ts';

const LONGEST_VALUE_LABEL = 120;
const WIDEST_NUMBER = 40;
const DECIMALS = { most: 8, unrounded: 4 };
const [NOMINAL, SCALE, LEFT, RIGHT] = [1, 3, 0, 1];

const formatted = (format: SpssFormat): SpssDeclared => ({ print: format, write: format });

function dateFormat(column: DateColumn): SpssFormat {
  const kind = kindToWrite(column);
  if (kind === 'date') return { type: FORMAT.DATE, width: 11, decimals: 0 };
  const [type, width] = kind === 'time' ? [FORMAT.TIME, 8] : [FORMAT.DATETIME, 20];
  const hasFraction = dateStepOf(column.values) < 1000;
  return hasFraction ? { type, width: width + 4, decimals: 3 } : { type, width, decimals: 0 };
}

function numberFormat(values: Float64Array): SpssFormat {
  const decimals = Math.min(DECIMALS.most, decimalsOf(values) ?? DECIMALS.unrounded);
  const { filled, min, max } = extentOf(values);
  const lengths = filled > 0 ? [min, max].map((value) => value.toFixed(decimals).length) : [];
  return { type: FORMAT.F, width: Math.min(WIDEST_NUMBER, Math.max(8, ...lengths)), decimals };
}

/** A code that is too wide for its format would show as an asterisk. */
function withRoomFor(entries: readonly Entry[], spss: SpssDeclared): SpssDeclared {
  const needed = entries.reduce(
    (most, e) => Math.max(most, e.isNew ? String(e.code).length : 0),
    0,
  );
  const widened = (format: SpssFormat): SpssFormat =>
    format.type === FORMAT.F || format.type === FORMAT.N
      ? { ...format, width: Math.max(format.width, needed) }
      : format;
  return { ...spss, print: widened(spss.print), write: widened(spss.write) };
}

function numericVariable(column: Column, coding: Coding, tell: Tell): Unnamed | undefined {
  const own = ownFormat(column)?.spss;
  const forDates = column.type === 'date' ? (own ?? formatted(dateFormat(column))) : undefined;
  const canHold = (value: number): boolean => value > SYSTEM_MISSING;
  const amounts =
    column.type === 'text' ? undefined : amountsIn(column, { spss: forDates }, canHold, tell);
  const words = forDates && !own ? withoutDateCodes(coding.entries) : coding.entries;
  const coded = withUserMissing(words, amounts, own && column.declared?.missing);
  if (!coded) return undefined;
  const { entries, missing } = coded;
  tellNewCodes(entries, tell);
  const labelled =
    column.type !== 'text' && amounts ? labelledAmounts(column, amounts, entries, tell) : [];
  const valueLabels = valueLabelsOf([...entries, ...labelled], LONGEST_VALUE_LABEL, tell);
  const cells = numericCells(amounts, coding.positions, entries);
  const spss = withRoomFor(entries, own ?? forDates ?? formatted(numberFormat(cells.values)));
  const display = spss.display ?? {
    measure: amounts ? SCALE : NOMINAL,
    width: spss.print.width,
    alignment: RIGHT,
  };
  const declared = { spss: { ...spss, display }, missing, isWeight: column.declared?.isWeight };
  return { ...cells, valueLabels, declared };
}

function stringVariable({ declared: source }: Column, coding: Coding, tell: Tell): Unnamed {
  const { positions = new Int32Array(0), entries } = coding;
  tellNewCodes(entries, tell);
  const cells = stringCells(
    positions,
    entries.map(({ code }) => String(code)),
    WIDEST_STRING,
    tell,
  );
  const held = entries
    .filter(({ valueLabel, isMissing }) => valueLabel !== undefined || isMissing)
    .map((entry) => ({ ...entry, code: fitBytes(String(entry.code), WIDEST_STRING) }));
  const missing = held.flatMap(({ code, isMissing }) => (isMissing ? code : []));
  const values = missing.filter((code) => Buffer.byteLength(code) <= ELEMENT).slice(0, 3);
  if (values.length < missing.length) {
    tell(
      'warning',
      'missing-not-declared',
      'has a missing value that is too long in UTF-8 for SPSS to declare. It is written as an ordinary value.',
    );
  }
  const width = stringWidth(cells.texts);
  const usual = {
    measure: NOMINAL,
    width: Math.min(WIDEST_NUMBER, Math.max(8, width)),
    alignment: LEFT,
  };
  const own = source?.string && source.spss?.display;
  const display = { ...usual, ...own, width: usual.width };
  const declared = {
    spss: { ...formatted(stringFormat(width)), display },
    string: { width },
    ...(values.length > 0 && { missing: { values } }),
  };
  return { ...cells, valueLabels: valueLabelsOf(held, LONGEST_VALUE_LABEL, tell), declared };
}

export const SPSS: Package = {
  title: 'SPSS',
  names: SPSS_NAMES,
  variableOf(column, tell) {
    const coding = codingOf(column);
    return (coding.isString ? stringVariable : numericVariable)(column, coding, tell);
  },
};
