import { allRows } from '../table/take.ts';
import { LABEL_GAP, type Points } from './points.ts';

const SMALLEST_LEAF = 12;
const SPREAD_SAMPLE = 16;
/** A search wants two neighbours and may pass over one row, so further equal points add nothing. */
const EQUAL_POINTS_KEPT = 3;

/** A leaf has no children and holds the points from `start` to `end`. */
export interface TreeNode {
  readonly start: number;
  readonly end: number;
  readonly axis: number;
  /** The largest coordinate in `low` and the smallest in `high`. */
  readonly lowEdge: number;
  readonly highEdge: number;
  readonly low: TreeNode | null;
  readonly high: TreeNode | null;
}

export interface KdTree {
  readonly root: TreeNode;
  /** In the order of the leaves, so that a leaf is read in one sweep. */
  readonly points: Points;
  /** The row that each of `points` came from. */
  readonly rows: Int32Array;
}

/** The points, their order so far, and room for one figure an axis. */
interface Work extends Points {
  readonly rows: Int32Array;
  readonly spreads: Float64Array;
}

export function buildTree(points: Points): KdTree {
  const { count, width } = points;
  const rows = allRows(count);
  const root = buildNode({ ...points, rows, spreads: new Float64Array(width) }, 0, count);
  const data = new Float64Array(count * width);
  for (let i = 0; i < count; i++) {
    const from = rows[i] * width;
    for (let axis = 0; axis < width; axis++) data[i * width + axis] = points.data[from + axis];
  }
  return { root, points: { ...points, data }, rows };
}

function leaf(start: number, end: number): TreeNode {
  return { start, end, axis: 0, lowEdge: 0, highEdge: 0, low: null, high: null };
}

function buildNode(work: Work, start: number, end: number): TreeNode {
  // Choosing an axis costs more the more there are, and a cut along one of many rules out less.
  if (end - start <= Math.max(SMALLEST_LEAF, work.width / 3)) return leaf(start, end);
  let axis = widestAxis(work, start, end, Math.ceil((end - start) / SPREAD_SAMPLE));
  if (axis < 0) axis = widestAxis(work, start, end, 1);
  if (axis < 0) return leaf(start, start + EQUAL_POINTS_KEPT);

  const { data, width, rows } = work;
  const pivot = pivotOf(work, start, end, axis);
  let middle = start;
  let lowEdge = -Infinity;
  let highEdge = Infinity;
  for (let i = start; i < end; i++) {
    const row = rows[i];
    const value = data[row * width + axis];
    if (value <= pivot) {
      if (value > lowEdge) lowEdge = value;
      rows[i] = rows[middle];
      rows[middle++] = row;
    } else if (value < highEdge) highEdge = value;
  }
  const low = buildNode(work, start, middle);
  return { start, end, axis, lowEdge, highEdge, low, high: buildNode(work, middle, end) };
}

/** The axis along which every `step`th point differs most from the next; -1 if all are equal. */
function widestAxis(
  { data, width, labelWidth, rows, spreads }: Work,
  start: number,
  end: number,
  step: number,
): number {
  spreads.fill(0);
  for (let i = start + step; i < end; i += step) {
    const here = rows[i] * width;
    const before = rows[i - step] * width;
    for (let axis = 0; axis < labelWidth; axis++) {
      spreads[axis] += LABEL_GAP * +(data[here + axis] !== data[before + axis]);
    }
    for (let axis = labelWidth; axis < width; axis++) {
      const gap = data[here + axis] - data[before + axis];
      spreads[axis] += gap * gap;
    }
  }
  let widest = 0;
  for (let axis = 1; axis < width; axis++) if (spreads[axis] > spreads[widest]) widest = axis;
  return spreads[widest] > 0 ? widest : -1;
}

/** The mean along `axis`, or the least value where rounding would leave one side empty. */
function pivotOf({ data, width, rows }: Work, start: number, end: number, axis: number): number {
  let sum = 0;
  let least = Infinity;
  let most = -Infinity;
  for (let i = start; i < end; i++) {
    const value = data[rows[i] * width + axis];
    sum += value;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  const mean = sum / (end - start);
  return mean >= least && mean < most ? mean : least;
}
