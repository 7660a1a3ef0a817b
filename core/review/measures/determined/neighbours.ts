import { countBelow } from '../../../stats/sorted.ts';
import { sortValues } from '../../../table/sort.ts';
import { takeCodes, takeValues } from '../../../table/take.ts';
import type { Cells, Side, Trait } from './traits.ts';

/** The source's rows that lie nearest to a row of either table, among those that `mayUse` allows. */
export type NeighbourFinder = (
  side: Side,
  row: number,
  count: number,
  mayUse: (row: number) => boolean,
) => Int32Array;

/** Ranks lie within 1 of each other. Another label, or a blank, lies so far off that it is no neighbour. */
const APART = 100;

const coordinatesOf = ({ numbers, ranks }: Cells): Float64Array =>
  numbers.map((value, row) =>
    Number.isNaN(value) ? -2 * APART : (ranks?.[row] ?? 2 * APART * value),
  );

/** The rows are sorted by the first input, and searched outwards for as long as one could be nearer. */
export function neighbourFinder(inputs: readonly Trait[], candidates: Int32Array): NeighbourFinder {
  const coordinates = {
    source: inputs.map(({ source }) => coordinatesOf(source)),
    release: inputs.map(({ release }) => coordinatesOf(release)),
  };
  const rows = takeCodes(
    candidates,
    sortValues(takeValues(coordinates.source[0], candidates)).order,
  );
  const axes = coordinates.source.map((values) => takeValues(values, rows));
  const [first] = axes;
  return (side, row, count, mayUse) => {
    const own = coordinates[side].map((values) => values[row]);
    const found: { row: number; distance: number }[] = [];
    let farthest = APART * APART;
    let above = countBelow(first, own[0]);
    for (let below = above - 1; below >= 0 || above < rows.length;) {
      const goesUp =
        below < 0 || (above < rows.length && first[above] - own[0] < own[0] - first[below]);
      const at = goesUp ? above++ : below--;
      if ((first[at] - own[0]) ** 2 >= farthest) break;
      let distance = 0;
      for (let j = 0; j < axes.length; j++) distance += (axes[j][at] - own[j]) ** 2;
      if (distance >= farthest || !mayUse(rows[at])) continue;
      let place = Math.min(found.length, count - 1);
      for (; place > 0 && found[place - 1].distance > distance; place--)
        found[place] = found[place - 1];
      found[place] = { row: rows[at], distance };
      if (found.length === count) farthest = found[count - 1].distance;
    }
    return new Int32Array(found.map((neighbour) => neighbour.row));
  };
}
