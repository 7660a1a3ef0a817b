import { grainOf } from '../../../recipe/detect/grain.ts';
import { ranked } from '../../../stats/lists.ts';
import { guidedCountBelow, guideTableOf, sortedKnown } from '../../../stats/sorted.ts';
import { distinctValues } from '../../../table/rows.ts';
import { numbersOrCodesOf, type Pair } from '../columns.ts';

export type Side = 'source' | 'release';

/** One table's cells of a trait. NaN is a blank. */
export interface Cells {
  /** Amounts, or the codes of labels. */
  readonly numbers: Float64Array;
  /** For an amount: the share of the source's that lie below it. */
  readonly ranks?: Float64Array;
}

/** What a row can have determined: a column's value, or whether it is filled. */
export interface Trait {
  readonly position: number;
  readonly name: string;
  readonly isPresence: boolean;
  /** Whether it takes so few values that a prediction is right or wrong. */
  readonly isDiscrete: boolean;
  /** The step that its amounts are rounded to. */
  readonly grain: number;
  readonly source: Cells;
  readonly release: Cells;
}

const MOST_DISCRETE_VALUES = 12;
export const BINS = 8;

export function traitsOf({ original, release }: Pair): Trait[] {
  return original.columns.flatMap((column, position) => {
    const [before, after] = [column, release.columns[position]].map(numbersOrCodesOf);
    const sorted = sortedKnown(before);
    const distinct = distinctValues(before).size;
    const isLabels = column.type === 'text';
    const cellsOf = (numbers: Float64Array): Cells => ({
      numbers,
      ...(!isLabels && { ranks: sharesBelow(sorted, numbers) }),
    });
    const own = { position, name: column.name, grain: isLabels ? 0 : grainOf(column) };
    const isDiscrete = isLabels || distinct <= MOST_DISCRETE_VALUES;
    const value = {
      ...own,
      isPresence: false,
      isDiscrete,
      source: cellsOf(before),
      release: cellsOf(after),
    };
    const filled = (numbers: Float64Array): Cells => ({
      numbers: numbers.map((n) => Number(!Number.isNaN(n))),
    });
    const presence = {
      ...own,
      isPresence: true,
      isDiscrete: true,
      source: filled(before),
      release: filled(after),
    };
    return [
      ...(distinct > 1 ? [value] : []),
      ...(distinct > 0 && sorted.length < before.length ? [presence] : []),
    ];
  });
}

/** The values from the commonest down, with how many rows hold each. */
export function tally(
  values: ArrayLike<number> & Iterable<number>,
): [value: number, rows: number][] {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return ranked([...counts], ([, rows]) => rows);
}

/** Each value's bin: the commonest discrete values have one each, amounts go by rank, and blanks come last. */
export function binsOf(values: Float64Array, isDiscrete: boolean): Uint8Array {
  const last = BINS - 1;
  if (isDiscrete) {
    const bins = new Map(tally(values).map(([value], rank) => [value, Math.min(rank, last)]));
    return new Uint8Array(values.length).map((_, row) => bins.get(values[row]) as number);
  }
  const shares = sharesBelow(sortedKnown(values), values);
  const bins = new Uint8Array(values.length);
  for (let row = 0; row < bins.length; row++)
    bins[row] = Number.isNaN(values[row]) ? last : last * shares[row];
  return bins;
}

/** For each value, the share of `sorted` that lies below it; 0 for a blank. */
function sharesBelow(sorted: Float64Array, values: Float64Array): Float64Array {
  const guide = guideTableOf(sorted);
  const shares = new Float64Array(values.length);
  for (let row = 0; row < shares.length; row++)
    shares[row] = guidedCountBelow(guide, values[row]) / sorted.length;
  return shares;
}
