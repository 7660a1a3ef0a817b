// How a column's numbers are spelled is repeated in the release, so no one cell may decide it.

import { keepValues } from '../../table/rows.ts';
import { FREE_FORM } from '../grid/kinds.ts';
import { areSeveral, type Votes } from './votes.ts';

/** The share of cells that show the same decimals in a column that is padded to them. */
const ALIKE_SHARE = 0.8;
/** Without padding, a tenth of the cells would be shorter. So few are slips. */
const SLIP_SHARE = 0.03;

/** The decimals that the cells are padded to, or 0. A value is written `factor` times as large: 25 for 25%. */
export function usualPadding(
  decimals: Votes<number>,
  values: Float64Array,
  factor: number,
): number {
  const { winner = 0, total } = decimals;
  if (winner === 0 || winner === FREE_FORM || decimals.of(winner) < ALIKE_SHARE * total) return 0;
  const shorter = decimals.choices.reduce((sum, d) => sum + (d < winner ? decimals.of(d) : 0), 0);
  if (shorter <= SLIP_SHARE * total) return winner;
  const scale = factor * 10 ** winner;
  let needingZeros = 0;
  for (let i = 0; i < values.length; i++)
    if (Number.isInteger(Math.round(values[i] * scale) / 10)) needingZeros++;
  return 2 * shorter < needingZeros ? winner : 0;
}

/** Whether several cells show a mark, and most of those whose value gives room for it. */
export function isUsual(
  marked: number,
  values: Float64Array,
  hasRoom: (value: number) => boolean,
): boolean {
  return areSeveral(marked, values.length) && 2 * marked >= keepValues(values, hasRoom).length;
}
