import { cellAt } from '../../table/cells.ts';
import {
  BLANK_CODE,
  type Column,
  type NumberColumn,
  type NumericColumn,
  type TextColumn,
} from '../../table/table.ts';
import { joinRows } from '../../table/units.ts';
import { missingTest, withoutCodes } from '../missing-codes.ts';
import type { CodecName, ColumnRecipe } from '../recipe.ts';
import { isAmountCodec } from '../roles.ts';
import { expandCoarsened } from './coarsen.ts';
import { code } from './code.ts';
import {
  asItIs,
  asLabels,
  hasFractions,
  rowsOfLabels,
  type Codec,
  type Expansion,
  type IsCommon,
} from './codec.ts';
import { expandDeclared } from './declared.ts';
import { digits, expandDigits, misfitTest } from './digits.ts';
import { duration } from './duration.ts';
import { options } from './options.ts';
import { pair } from './pair.ts';
import { expandWords, withWords, words } from './words.ts';
import { yearMonth } from './year-month.ts';
import { expandZones } from './zones.ts';

/** In the order in which they are tried. */
export const CODEC_OF: Readonly<Record<Exclude<CodecName, 'none'>, Codec>> = {
  code,
  yearMonth,
  duration,
  digits,
  pair,
  words,
  options,
};

export function recogniseCodec(column: TextColumn): Exclude<CodecName, 'none'> | undefined {
  return (Object.keys(CODEC_OF) as (keyof typeof CODEC_OF)[]).find((name) =>
    CODEC_OF[name].recognise(column),
  );
}

/** A column under its settings, as the plain columns that the method sees. */
export function expandColumn(
  source: Column,
  settings: ColumnRecipe,
  isCommon: IsCommon,
): Expansion {
  const expand = (plain: Column): Expansion => expandCells(plain, settings, isCommon);
  if (source.type === 'date') return expandZones(source, expand, isCommon);
  return source.type === 'number' && source.declared
    ? expandDeclared(source, expand)
    : expand(source);
}

/** Some values are codes: words to the method, and the same values again in the release. */
function expandWithCodes(
  source: NumericColumn,
  isCode: (value: number, row: number) => boolean,
  expand: (marked: NumericColumn) => Expansion,
): Expansion {
  const { parts, collapse } = expand(
    withWords(source, (value, row) =>
      isCode(value, row) ? String(cellAt(source, row)) : undefined,
    ),
  );
  return { parts, collapse: (released) => withCodesAsValues(collapse(released), source, isCode) };
}

function expandCells(source: Column, settings: ColumnRecipe, isCommon: IsCommon): Expansion {
  const { role, codec, coarsen, missingCodes = [], keepMissingCodes } = settings;
  const isAmount = role !== 'category' && role !== 'group';
  if (keepMissingCodes && isAmount && source.type !== 'text' && missingCodes.length > 0) {
    return expandWithCodes(source, missingTest(source, missingCodes), (marked) =>
      expandCells(marked, { ...settings, missingCodes: [] }, isCommon),
    );
  }
  const column = keepMissingCodes ? source : withoutCodes(source, missingCodes);
  if (coarsen) return expandCoarsened(column, coarsen, role, isCommon);
  if (column.type === 'number' && role === 'number' && codec === 'digits') {
    return expandWithCodes(column, misfitTest(column), (marked) =>
      expandDigits(marked as NumberColumn, isCommon),
    );
  }
  if (column.type !== 'text' && isAmount)
    return expandWords(codec === 'none' ? { ...column, words: undefined } : column, role, isCommon);
  if (role !== 'group' && codec && codec !== 'none' && isAmountCodec(codec) === isAmount)
    return CODEC_OF[codec].expand(asLabels(column), isCommon);
  if (column.type === 'text') return asItIs(column, role);
  const hasWords = column.words && isCommon(joinRows(rowsOfLabels(column.words)));
  const needsSpelling = hasWords || (column.type === 'number' && hasFractions(column, isCommon));
  return asItIs(needsSpelling ? asLabels(column) : column, role);
}

/** A missing code comes back as the number or date that it was, and not as text. */
function withCodesAsValues(
  released: Column,
  source: NumericColumn,
  isMissing: (value: number, row: number) => boolean,
): Column {
  if (released.type === 'text' || !released.words) return released;
  const codes = new Map<string, number>();
  source.values.forEach(
    (value, row) => isMissing(value, row) && codes.set(String(cellAt(source, row)), value),
  );
  const { words } = released;
  const valueIn = (row: number): number | undefined => codes.get(words.labels[words.codes[row]]);
  const values = released.values.map((value, row) => valueIn(row) ?? value);
  return {
    ...released,
    values,
    words: {
      ...words,
      codes: words.codes.map((word, row) => (valueIn(row) === undefined ? word : BLANK_CODE)),
    },
  };
}
