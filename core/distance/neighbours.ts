import { noProgress, type Progress } from '../base/progress.ts';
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

  constructor(tree: KdTree, wantsSecond: boolean, slack: number) {
    this.slack = slack * slack;
    this.tree = tree;
    this.wantsSecond = wantsSecond;
    this.query = new Float64Array(tree.points.width);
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
    const { data, width, labelWidth } = this.tree.points;
    const { query } = this;
    let { bound } = this;
    for (let point = start; point < end; point++) {
      const at = point * width;
      let axis = 0;
      let unlike = 0;
      for (; axis + 3 < labelWidth && unlike * LABEL_GAP < bound; axis += 4) {
        unlike += +(data[at + axis] !== query[axis]) + +(data[at + axis + 1] !== query[axis + 1]);
        unlike +=
          +(data[at + axis + 2] !== query[axis + 2]) + +(data[at + axis + 3] !== query[axis + 3]);
      }
      if (unlike * LABEL_GAP >= bound) continue;
      for (; axis < labelWidth; axis++) unlike += +(data[at + axis] !== query[axis]);
      let sum = unlike * LABEL_GAP;
      for (; axis + 3 < width && sum < bound; axis += 4) {
        const a = data[at + axis] - query[axis];
        const b = data[at + axis + 1] - query[axis + 1];
        const c = data[at + axis + 2] - query[axis + 2];
        const d = data[at + axis + 3] - query[axis + 3];
        sum += a * a + b * b + (c * c + d * d);
      }
      if (sum >= bound) continue;
      for (; axis < width; axis++) {
        const gap = data[at + axis] - query[axis];
        sum += gap * gap;
      }
      if (sum < bound) bound = this.offer(this.tree.rows[point], sum);
    }
  }

  /** Takes note of a row within the bound, and gives the new bound. */
  private offer(row: number, distance: number): number {
    if (row === this.except) return this.bound;
    this.bound = this.wantsSecond ? Math.max(distance, this.best) : distance;
    if (distance < this.best) {
      this.best = distance;
      this.row = row;
    }
    return this.bound;
  }
}
