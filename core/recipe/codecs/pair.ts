import { roundTo } from '../../table/precision.ts';
import { textFacts } from '../detect/facts.ts';
import { commonSpellings, numbersOfLabels, rowShare, type Codec } from './codec.ts';
import { expandSpelled } from './words.ts';

const PAIR = /^([1-9]\d{0,3}(?:\.\d+)?|0)( ?[/x×] ?)([1-9]\d{0,3}(?:\.\d+)?|0)( ?\p{L}*)$/u;
const FEWEST_VALUES = 12;
const LEAST_SHARE = 0.8;
/** For paper and moments mode, which do not round. */
const MOST_DECIMALS = 2;

/** Two amounts in one cell, as a blood pressure of 120/80 has. */
export const pair: Codec = {
  reason: 'Pairs of amounts, which are anonymized as two numbers and written as they were.',

  recognise: (column) =>
    textFacts(column).distinct > FEWEST_VALUES &&
    rowShare(column, (label) => PAIR.test(label)) >= LEAST_SHARE,

  expand(column, isCommon) {
    const amounts = [column.name, `${column.name} (second)`].map((name, side) =>
      numbersOfLabels(column, name, (label) => Number(PAIR.exec(label)?.[1 + 2 * side])),
    );
    const spellingOf = (label: string): string | undefined =>
      PAIR.test(label) ? label.replace(/[\d.]+/g, '0') : undefined;
    const [, , between = '/', , unit = ''] =
      PAIR.exec(commonSpellings(column, spellingOf, isCommon)[0] ?? '') ?? [];
    const spell = (values: number[]): string =>
      values.map((value) => Math.max(0, roundTo(value, MOST_DECIMALS))).join(between) + unit;
    return expandSpelled(column, amounts, spell, isCommon);
  },
};
