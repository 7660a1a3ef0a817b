import { ranked } from '../../stats/lists.ts';
import { keepValues, spreadRows } from '../../table/rows.ts';
import type { Column, NumberColumn, TextColumn } from '../../table/table.ts';
import { takeColumn } from '../../table/take.ts';
import { lengthOf, numbersOfLabels, type Codec, type Expansion, type IsCommon } from './codec.ts';
import { expandSpelled, expandWords } from './words.ts';

/** A time whose fields are written side by side as one whole number, with two digits for the last. */
interface Packing {
  /** The range of the first field: years, or hours. */
  readonly heads: readonly [number, number];
  /** The range of the last: months, or minutes. */
  readonly tails: readonly [number, number];
  /** Fewer different first fields than this could be plain amounts, such as years of birth. */
  readonly fewestHeads: number;
}

const PACKINGS: readonly Packing[] = [
  { heads: [1900, 2100], tails: [1, 12], fewestHeads: 2 },
  { heads: [0, 23], tails: [0, 59], fewestHeads: 6 },
];
const SAMPLE_ROWS = 2000;
const LEAST_SHARE = 0.95;
const FEWEST_VALUES = 12;

const headOf = (value: number): number => Math.floor(value / 100);
const isWithin = (value: number, [low, high]: Packing['heads']): boolean =>
  value >= low && value <= high;
const radixOf = ({ tails: [low, high] }: Packing): number => high - low + 1;

const fits = (value: number, { heads, tails }: Packing): boolean =>
  Number.isInteger(value) && isWithin(headOf(value), heads) && isWithin(value % 100, tails);

/** 1802 as 1082 minutes. */
const unpacked = (value: number, packing: Packing): number =>
  headOf(value) * radixOf(packing) + Math.min(value % 100, packing.tails[1]) - packing.tails[0];

function packed(count: number, packing: Packing): number {
  const [whole, radix] = [Math.max(0, Math.round(count)), radixOf(packing)];
  return 100 * Math.floor(whole / radix) + (whole % radix) + packing.tails[0];
}

function packingOf(values: Float64Array): Packing {
  return ranked(
    PACKINGS,
    (packing) => keepValues(values, (value) => fits(value, packing)).length,
  )[0];
}

const numbersOf = (column: TextColumn): NumberColumn =>
  numbersOfLabels(column, column.name, (label) =>
    /^(\d\d){2,3}$/.test(label) ? Number(label) : NaN,
  );

/** Whether the cells are months such as 202207, or times such as 1802 and 0830. Amounts would skip no numbers. */
export function holdsDigits(whole: Column): boolean {
  const column = takeColumn(whole, spreadRows(lengthOf(whole), SAMPLE_ROWS));
  if (column.type === 'date') return false;
  const { values } = column.type === 'text' ? numbersOf(column) : column;
  const filled =
    column.type === 'text'
      ? column.codes.filter((code) => code >= 0)
      : keepValues(values, Number.isFinite);
  const packing = packingOf(values);
  const fitting = keepValues(values, (value) => fits(value, packing));
  // Round amounts end in 00 or 50, and most small ones have no hour.
  const telling = keepValues(fitting, (value) => value % 50 !== 0 && value >= 100);
  return (
    fitting.length >= LEAST_SHARE * filled.length &&
    3 * telling.length > fitting.length &&
    new Set(telling).size > FEWEST_VALUES &&
    new Set(telling.map(headOf)).size >= packing.fewestHeads
  );
}

/** Whether a number is none of the column's times, as a missing code is. */
export function misfitTest({ values }: NumberColumn): (value: number) => boolean {
  const packing = packingOf(values);
  return (value) => !Number.isNaN(value) && !fits(value, packing);
}

/** A column of numbers whose misfits have become words. */
export function expandDigits(column: NumberColumn, isCommon: IsCommon): Expansion {
  const packing = packingOf(column.values);
  const counts = { ...column, values: column.values.map((value) => unpacked(value, packing)) };
  const {
    parts: [first, ...others],
    collapse,
  } = expandWords(counts, 'number', isCommon);
  return {
    parts: [{ ...first, inOwnUnit: (bound) => unpacked(bound, packing) }, ...others],
    collapse(released) {
      const whole = collapse(released);
      return whole.type === 'number'
        ? { ...whole, values: whole.values.map((count) => packed(count, packing)) }
        : whole;
    },
  };
}

/** For a column that is read as text, because of its leading zeros. */
export const digits: Codec = {
  reason: 'Times or months written as digits, which are anonymized as points in time.',
  recognise: holdsDigits,

  expand(column, isCommon) {
    const numbers = numbersOf(column);
    const packing = packingOf(numbers.values);
    const values = numbers.values.map((value) =>
      fits(value, packing) ? unpacked(value, packing) : NaN,
    );
    const spell = ([count]: number[]): string => String(packed(count, packing)).padStart(4, '0');
    return expandSpelled(column, [{ ...numbers, values }], spell, isCommon);
  },
};
