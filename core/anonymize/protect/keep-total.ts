import { log } from '../../base/elementary.ts';
import { ranked } from '../../stats/lists.ts';
import { meanAndSpread } from '../../stats/moments.ts';
import { extremesOf } from '../../table/extremes.ts';
import { countFilled, rowsWhere } from '../../table/rows.ts';
import type { Measure } from '../field.ts';

/** The tail's scale is read from so many times as many values as were lowered. */
const TAIL_WIDTH = 4;
/** A long tail's scale grows outwards: a lognormal's by half from its 95th percentile to its 99th. */
const WIDENING = 1.5;
/** In standard errors of the total. A smaller loss is left as it is. */
const NOTICEABLE = 0.3;
/** No more of the rows than this are raised, which bounds the change in the distribution. */
const MOST_RAISED = 1 / 100;

/**
 * Raises the next values up to the top code, in place, to make up for what `lowered` values lost.
 * That loss is estimated by an exponential tail fitted below the code, so their size plays no part.
 */
export function keepTotal(values: Float64Array, code: number, lowered: number): Measure['raised'] {
  const filled = countFilled(values);
  const width = Math.min(TAIL_WIDTH * lowered, filled >> 2);
  if (lowered === 0 || width <= lowered) return undefined;
  const floor = extremesOf(values, 1, width, undefined)[width - 1];
  const loss = (WIDENING * lowered * (code - floor)) / log(width / lowered);
  if (!(loss > NOTICEABLE * meanAndSpread(values).spread * Math.sqrt(filled))) return undefined;
  const next = ranked(
    rowsWhere(values, (value) => value >= floor && value < code),
    (row) => values[row],
  );
  let [count, amount] = [0, 0];
  for (const row of next.slice(0, MOST_RAISED * filled)) {
    if (amount >= loss) break;
    amount += code - values[row];
    values[row] = code;
    count++;
  }
  return count > 0 ? { count, mean: amount / values.length } : undefined;
}
