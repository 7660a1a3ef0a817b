import { clamp } from '../../stats/clamp.ts';
import { sortValues } from '../../table/sort.ts';
import { isMeasure, type Category, type Field, type Measure } from '../field.ts';
import { snap } from '../grid.ts';

type Rounding = (value: number) => number;

/** A released field as numbers that can be turned, but only to values that it may take. */
export interface Dial {
  read(row: number): number;
  /** Goes as near to `value` as it can. `Math.floor` or `Math.ceil` says which side to prefer. */
  turn(row: number, value: number, round?: Rounding): void;
}

export function dialOf(field: Field): Dial {
  return isMeasure(field) ? measureDial(field) : codeDial(field);
}

function measureDial({ values, grid, min, max }: Measure): Dial {
  return {
    read: (row) => values[row],
    turn(row, value, round) {
      values[row] = clamp(snap(value, grid, round), min, max);
    },
  };
}

function codeDial({ values, codes, groupsRows }: Category): Dial {
  const numbers = codes ?? new Float64Array(0);
  const ascending = sortValues(numbers).order;
  return {
    read: (row) => numbers[values[row]] ?? NaN,
    turn(row, value, round) {
      if (groupsRows) return;
      const above = round === Math.ceil ? ascending.find((at) => numbers[at] >= value) : undefined;
      const below = ascending.filter((at) => numbers[at] <= value);
      values[row] = above ?? below[below.length - 1] ?? ascending[0];
    },
  };
}
