import { partOf, type Progress } from '../../base/progress.ts';
import { twoNearest, type ScanAxis } from '../../distance/two-nearest.ts';
import { grainOf } from '../../recipe/detect/grain.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { average, ranked } from '../../stats/lists.ts';
import { meanAndSpread } from '../../stats/moments.ts';
import { rowsOutside } from '../../table/rows.ts';
import type { Table } from '../../table/table.ts';
import { cellsOf, isNumeric, varies, type Pair } from './columns.ts';

const MOST_EXAMINED = 20;
/** Standard deviations from the mean at which a value makes its row unusual. */
const UNUSUAL = 3;
/** How often a fresh row may pass for the most unusual person; for the nth, an nth as often. */
const FALSE_ALARMS = 0.005;
const LARGEST_RATIO = 1 / 3;
/** A row within this many of its column's steps of another is not set apart by that column. */
const FEWEST_STEPS = 2.5;

interface Axis extends ScanAxis {
  readonly position: number;
  /** The column's grain, in standard deviations. */
  readonly step: number;
}

interface UnusualRow {
  readonly row: number;
  readonly hasLookAlike: boolean;
}

/** The source rows with the most extreme values, each compared with every row of both tables. */
export function examineUnusualRows({ original, release }: Pair, progress: Progress): UnusualRow[] {
  const axes = axesOf(original, partOf(progress, 0, 0.2));
  const measured = mostExtreme(original, axes, partOf(progress, 0.2, 0.4)).flatMap(
    ({ row, axis }, done) => {
      progress(0.4 + (0.6 * done) / MOST_EXAMINED);
      const order = [axis, ...axes.filter((other) => other !== axis)];
      const [real, others] = [original, release].map(({ columns }) =>
        order.map(({ position }) => cellsOf(columns[position])),
      );
      const person = Float64Array.from(real, (cells) => cells[row]);
      const [nearest, next] = twoNearest(person, real, order, Infinity, true);
      if (next === Infinity || nearest < FEWEST_STEPS * axis.step) return [];
      const [released] = twoNearest(person, others, order, nearest / 2, false);
      return [{ row, ratio: released / nearest, growth: Math.log(next / nearest) }];
    },
  );
  // In d dimensions a fresh row comes within a ratio t with a chance of t^d. The growth from the
  // nearest distance to the next estimates 1 / d (Facco and others' two-neighbour estimator), and
  // one is taken off because a long tail is thinner than the data as a whole.
  const estimate = Math.min(
    1 / average(measured.map(({ growth }) => growth)),
    axes.filter(({ isLabel }) => !isLabel).length,
  );
  const dimensions = Math.max(1, estimate - 1);
  return measured.map(({ row, ratio }, place) => {
    const limit = (FALSE_ALARMS / (place + 1)) ** (1 / dimensions);
    return { row, hasLookAlike: ratio < Math.min(LARGEST_RATIO, limit) };
  });
}

function axesOf(table: Table, progress: Progress): Axis[] {
  return table.columns.flatMap((column, position): Axis[] => {
    progress(position / table.columns.length);
    if (!varies(column)) return [];
    if (!isNumeric(column)) return [{ position, isLabel: true, mean: 0, weight: 0, step: 0 }];
    const { mean, spread } = meanAndSpread(column.values);
    const weight = spread > 0 ? 1 / spread : 0;
    return [{ position, isLabel: false, mean, weight, step: grainOf(column) * weight }];
  });
}

function mostExtreme(
  table: Table,
  axes: readonly Axis[],
  progress: Progress,
): { row: number; axis: Axis }[] {
  let leaders: { row: number; axis: Axis; size: number }[] = [];
  let floor = UNUSUAL;
  axes.forEach((axis, done) => {
    progress(done / axes.length);
    // A yes-or-no column, or any as coarse, makes a row rare but not extreme.
    if (axis.isLabel || axis.step > 1) return;
    const cells = cellsOf(table.columns[axis.position]) as Float64Array;
    const sizeIn = (row: number): number => Math.abs(cells[row] - axis.mean) * axis.weight;
    const far = rowsOutside(
      cells,
      axis.mean - floor / axis.weight,
      axis.mean + floor / axis.weight,
    );
    const holders = new Map<number, number>();
    for (const row of far) holders.set(cells[row], (holders.get(cells[row]) ?? 0) + 1);
    // A top code that many share makes nobody unusual.
    for (const row of far.filter((at) => (holders.get(cells[at]) as number) < MIN_SHARED)) {
      const size = sizeIn(row);
      if (!(size > floor) || leaders.some((leader) => leader.row === row && leader.size >= size))
        continue;
      const others = leaders.filter((leader) => leader.row !== row);
      leaders = ranked([...others, { row, axis, size }], (leader) => leader.size).slice(
        0,
        MOST_EXAMINED,
      );
      if (leaders.length === MOST_EXAMINED) floor = leaders[MOST_EXAMINED - 1].size;
    }
  });
  return leaders;
}
