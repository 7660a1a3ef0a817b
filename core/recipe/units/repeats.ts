import { isBlank } from '../../table/cells.ts';
import { exactWordsOf, scramble } from '../../table/hash.ts';
import type { Column } from '../../table/table.ts';

/** Rows that repeat a key, each with the last row before it that had the same. */
export interface Repeats {
  readonly earlier: readonly number[];
  readonly later: readonly number[];
  /** The share of the rows looked at that repeat an earlier one. */
  readonly share: number;
  /** Whether they nearly always follow it directly. */
  readonly areTogether: boolean;
}

const ROWS_LOOKED_AT = 8000;
const FEWEST_CHANGES = 8;

/** In a long table it follows a random part of the keys, since a part of the rows would have few repeats. */
export function repeatsOf(key: readonly Column[], rowCount: number): Repeats {
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(rowCount / ROWS_LOOKED_AT)));
  const words = key.map(exactWordsOf);
  const last = new Map<number, number>();
  const [earlier, later]: number[][] = [[], []];
  let [seen, together] = [0, 0];
  for (let row = 0; row < rowCount && seen < 4 * ROWS_LOOKED_AT; row++) {
    let hash = 0;
    for (let j = 0; j < words.length; j++) hash = scramble(hash + words[j][row] + 1);
    if ((hash & (stride - 1)) !== 0 || isBlank(key[0], row)) continue;
    const before = last.get(hash);
    last.set(hash, row);
    seen++;
    if (before === undefined) continue;
    earlier.push(before);
    later.push(row);
    together += +(before === row - 1);
  }
  return {
    earlier,
    later,
    share: later.length / seen || 0,
    areTogether: together >= 0.9 * later.length,
  };
}

/** How often the column changes between repeats, against how often it does between strangers; NaN without evidence. */
export function changeRatio(column: Column, { earlier, later }: Repeats): number {
  const cellIn = (row: number): number =>
    column.type === 'text' ? column.codes[row] : column.values[row];
  let changes = 0;
  let byChance = 0;
  for (let i = 0; i < later.length; i++) {
    const stranger = earlier[(i + (later.length >> 1)) % later.length];
    if (isBlank(column, later[i]) || isBlank(column, earlier[i]) || isBlank(column, stranger))
      continue;
    changes += +(cellIn(later[i]) !== cellIn(earlier[i]));
    byChance += +(cellIn(later[i]) !== cellIn(stranger));
    if (byChance === 40 && changes > 25 && changes < 38) return changes / byChance;
  }
  return byChance >= FEWEST_CHANGES ? changes / byChance : NaN;
}
