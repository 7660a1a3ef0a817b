import { cellText } from '../grid/cell-text.ts';
import { EMPTY } from '../grid/kinds.ts';
import { isBlankWord } from '../spelling/blank-words.ts';
import type { Cells } from './cells.ts';
import { Votes } from './votes.ts';

const CELLS_SAMPLED = 200;
const MEASURE =
  /\d( ?(?:[kmµc]?[gm](?:\/(?:[dm]?[lL]|m[2²]))?|m[lL]|m?mol\/[lL]|lbs?|mmHg|bpm|kcal|°[CF]|years|yrs|months|weeks|days|hours|min))$/;

/**
 * The unit typed beside nearly every number of a column, as in "72 kg"; otherwise ''. A number
 * with any other unit is a stray, since 6 months among years is not 6.
 */
export function unitOf({ grid, column, rows }: Cells): string {
  if (column.texts.size < 2) return '';
  const units = new Votes<string>();
  const step = Math.ceil(rows.length / CELLS_SAMPLED);
  let filled = 0;
  for (let i = 0; i < rows.length; i += step) {
    const text = column.kinds[rows[i]] === EMPTY ? '' : cellText(grid, column, rows[i]);
    if (isBlankWord(text)) continue;
    filled++;
    units.add(MEASURE.exec(text)?.[1] ?? '', 1);
  }
  const unit = units.winner ?? '';
  return units.of(unit) >= filled * 0.9 ? unit : '';
}
