import { noProgress, type Progress } from '../base/progress.ts';
import { kernels, scratch } from '../simd/kernels.ts';
import type { KdTree, TreeNode } from './kd-tree.ts';
import { LABEL_GAP, type Points } from './points.ts';

const QUERIES_PER_REPORT = 32;

export interface Neighbours {
  /** For each query, the nearest row; -1 where there is none. */
  readonly rows: Int32Array;
  readonly distances: Float64Array;
  /** Distances to the second-nearest row. Empty unless asked for. */
  readonly seconds: Float64Array;
}

interface SearchOptions {
  readonly second?: boolean;
  /** For each query, a row to pass over: its own, when a table is searched for its own rows. */
  readonly except?: Int32Array;
  /** Above 1 the search is quicker, and may return a row this many times as far as the true one. */
  readonly slack?: number;
  readonly progress?: Progress;
}

/** The nearest neighbours in `tree` of each of `queries`; exact unless given `slack`. */
export function findNeighbours(
  tree: KdTree,
  queries: Points,
  { second = false, except, slack = 1, progress = noProgress }: SearchOptions = {},
): Neighbours {
  const { count } = queries;
  const rows = new Int32Array(count);
  const distances = new Float64Array(count);
  const seconds = new Float64Array(second ? count : 0);
  const search = new Search(tree, second, slack);
  for (let i = 0; i < count; i++) {
    if (i % QUERIES_PER_REPORT === 0) progress(i / count);
    search.run(queries, i, except ? except[i] : -1);
    rows[i] = search.row;
    distances[i] = Math.sqrt(search.best);
    if (second) seconds[i] = Math.sqrt(search.bound);
  }
  return { rows, distances, seconds };
}

/** Arya and Mount's descent, which keeps the distance to each cell up to date. All are squared. */
class Search {
  row = -1;
  best = Infinity;
  /** Nothing at or beyond this matters: the best distance, or the second-best if that is wanted. */
  bound = Infinity;
  private except = -1;
  private readonly tree: KdTree;
  private readonly wantsSecond: boolean;
  private readonly slack: number;
  private readonly query: Float64Array;
  private readonly cellGaps: Float64Array;
  /** In the kernels' memory, as is the query: the tree's points, and the distance last found. */
  private readonly points: number;
  private readonly found: Float64Array;

  constructor(tree: KdTree, wantsSecond: boolean, slack: number) {
    this.slack = slack * slack;
    this.tree = tree;
    this.wantsSecond = wantsSecond;
    const [query, found, points] = scratch([tree.points.width, 1, tree.points.data.length]);
    points.set(tree.points.data);
    [this.query, this.found, this.points] = [query, found, points.byteOffset];
    this.cellGaps = new Float64Array(tree.points.width);
  }

  run({ data, width }: Points, position: number, except: number): void {
    for (let axis = 0; axis < width; axis++) this.query[axis] = data[position * width + axis];
    this.row = -1;
    this.best = this.bound = Infinity;
    this.except = except;
    this.visit(this.tree.root, 0);
  }

  private visit(node: TreeNode, cellDistance: number): void {
    const { low, high, axis } = node;
    if (low === null || high === null) return this.scan(node.start, node.end);
    const pastLow = this.query[axis] - node.lowEdge;
    const beforeHigh = node.highEdge - this.query[axis];
    const lowFirst = pastLow < beforeHigh;
    this.visit(lowFirst ? low : high, cellDistance);

    const reach = lowFirst ? beforeHigh : pastLow;
    const gap = axis < this.tree.points.labelWidth ? LABEL_GAP : reach * reach;
    const earlierGap = this.cellGaps[axis];
    const farDistance = cellDistance - earlierGap + gap;
    if (farDistance * this.slack >= this.bound) return;
    this.cellGaps[axis] = gap;
    this.visit(lowFirst ? high : low, farDistance);
    this.cellGaps[axis] = earlierGap;
  }

  private scan(start: number, end: number): void {
    const { width, labelWidth } = this.tree.points;
    for (let point = start; point < end; point++) {
      // prettier-ignore
      point = kernels.firstWithin(this.points, point, end, this.query.byteOffset, labelWidth, width, LABEL_GAP, this.bound, this.found.byteOffset);
      if (point < end) this.offer(this.tree.rows[point], this.found[0]);
    }
  }

  /** Takes note of a row within the bound. */
  private offer(row: number, distance: number): void {
    if (row === this.except) return;
    this.bound = this.wantsSecond ? Math.max(distance, this.best) : distance;
    if (distance < this.best) {
      this.best = distance;
      this.row = row;
    }
  }
}
