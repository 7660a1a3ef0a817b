import { decimalsOf, roundTo } from '../../table/precision.ts';
import { textFacts } from '../detect/facts.ts';
import { numbersOfLabels, rowShare, type Codec } from './codec.ts';
import { expandSpelled } from './words.ts';

const PAIR = /^([1-9]\d{0,3}(?:\.\d+)?|0)( ?[/x×] ?)([1-9]\d{0,3}(?:\.\d+)?|0)( ?\p{L}*)$/u;
const FEWEST_VALUES = 12;
const LEAST_SHARE = 0.8;

/** Two amounts in one cell, as a blood pressure of 120/80 has. */
export const pair: Codec = {
  reason: 'Pairs of amounts, which are anonymized as two numbers and written as they were.',

  recognise: (column) =>
    textFacts(column).distinct > FEWEST_VALUES &&
    rowShare(column, (label) => PAIR.test(label)) >= LEAST_SHARE,

  expand(column) {
    const amounts = [column.name, `${column.name} (second)`].map((name, side) =>
      numbersOfLabels(column, name, (label) => Number(PAIR.exec(label)?.[1 + 2 * side])),
    );
    const [, , between = '/', , unit = ''] =
      PAIR.exec(column.labels.find((label) => PAIR.test(label)) ?? '') ?? [];
    const places = amounts.map(({ values }) => decimalsOf(values) ?? 2);
    return expandSpelled(
      column,
      amounts,
      (values) =>
        values.map((value, side) => Math.max(0, roundTo(value, places[side]))).join(between) + unit,
    );
  },
};
