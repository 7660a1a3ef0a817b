import { LABEL_GAP, type Points } from './points.ts';

const LEAF_SIZE = 12;
const SPREAD_SAMPLE = 24;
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

export function buildTree(points: Points): KdTree {
  const { count, width } = points;
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  const root = buildNode(points, rows, 0, count);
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

function buildNode(points: Points, rows: Int32Array, start: number, end: number): TreeNode {
  if (end - start <= LEAF_SIZE) return leaf(start, end);
  let axis = widestAxis(points, rows, start, end, Math.ceil((end - start) / SPREAD_SAMPLE));
  if (axis < 0) axis = widestAxis(points, rows, start, end, 1);
  if (axis < 0) return leaf(start, start + EQUAL_POINTS_KEPT);

  const { data, width } = points;
  const pivot = pivotOf(points, rows, start, end, axis);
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
  const low = buildNode(points, rows, start, middle);
  return { start, end, axis, lowEdge, highEdge, low, high: buildNode(points, rows, middle, end) };
}

/** The axis along which every `step`th point differs most from the next; -1 if all are equal. */
function widestAxis(
  { data, width, labelWidth }: Points,
  rows: Int32Array,
  start: number,
  end: number,
  step: number,
): number {
  let widest = -1;
  let widestSpread = 0;
  for (let axis = 0; axis < width; axis++) {
    const cap = axis < labelWidth ? LABEL_GAP : Infinity;
    let spread = 0;
    let previous = data[rows[start] * width + axis];
    for (let i = start + step; i < end; i += step) {
      const value = data[rows[i] * width + axis];
      spread += Math.min((value - previous) * (value - previous), cap);
      previous = value;
    }
    if (spread > widestSpread) {
      widest = axis;
      widestSpread = spread;
    }
  }
  return widest;
}

/** The mean along `axis`, or the least value where rounding would leave one side empty. */
function pivotOf(
  { data, width }: Points,
  rows: Int32Array,
  start: number,
  end: number,
  axis: number,
): number {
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
