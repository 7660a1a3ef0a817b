import { decimalsOfKind, isPlain, NATIVE, POINT } from '../grid/kinds.ts';
import type { Cells } from './cells.ts';

/** Codes have no more than this. */
const MOST_DECIMALS = 3;

/** Each cell's decimals, where the column has both 415.0 and 250.00: as codes, those are not 415 and 250. */
export function writtenDecimals(cells: Cells, isPadded: boolean): Uint8Array | undefined {
  const counts = new Set(cells.kindsIn(POINT, NATIVE).map(decimalsOfKind));
  if (counts.size < 2 || Math.max(...counts) > MOST_DECIMALS) return undefined;
  const { rows, column } = cells;
  const decimals = new Uint8Array(rows.length);
  let endsInZero = false;
  for (let i = 0; i < rows.length; i++) {
    const kind = column.kinds[rows[i]];
    decimals[i] = isPlain(kind) ? decimalsOfKind(kind) : 0;
    endsInZero ||=
      decimals[i] > 0 && Math.round(column.values[rows[i]] * 10 ** decimals[i]) % 10 === 0;
  }
  return endsInZero || isPadded ? decimals : undefined;
}
