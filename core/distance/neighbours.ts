import { noProgress, type Progress } from '../base/progress.ts';
import { kernels, scratch } from '../simd/kernels.ts';
import type { KdTree, TreeNode } from './kd-tree.ts';
import { LABEL_GAP, type Points } from './points.ts';

const QUERIES_PER_REPORT = 32;
/** With so many axes a tree rules out next to nothing. All points are then scanned, a block at a time. */
const SCANNED_FROM = 256;
/** A block stays in the processor's cache while every query passes over it. */
const BLOCK_CELLS = 1 << 15;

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
  const { count, width } = queries;
  const search = new Search(tree, queries, { second, except, slack });
  if (width < SCANNED_FROM) {
    for (let query = 0; query < count; query++) {
      if (query % QUERIES_PER_REPORT === 0) progress(query / count);
      search.descend(query);
    }
  } else {
    const { length } = tree.rows;
    const block = Math.ceil(BLOCK_CELLS / width);
    for (let start = 0; start < length; start += block) {
      progress(start / length);
      for (let query = 0; query < count; query++)
        search.scan(query, start, Math.min(length, start + block));
    }
  }
  const seconds = second ? search.bounds.map(Math.sqrt) : new Float64Array(0);
  return { rows: search.rows, distances: search.bests.map(Math.sqrt), seconds };
}

/** Arya and Mount's descent, which keeps the distance to each cell up to date. All are squared. */
class Search {
  /** For each query, the nearest row so far, and its distance. */
  readonly rows: Int32Array;
  readonly bests: Float64Array;
  /** Nothing at or beyond this matters: the best distance, or the second-best if that is wanted. */
  readonly bounds: Float64Array;
  private readonly tree: KdTree;
  private readonly except: Int32Array | undefined;
  private readonly wantsSecond: boolean;
  private readonly slack: number;
  private readonly cellGaps: Float64Array;
  /** In the kernels' memory: the queries, the address of the tree's points, and the distance last found. */
  private readonly queries: Float64Array;
  private readonly points: number;
  private readonly found: Float64Array;

  constructor(
    tree: KdTree,
    { count, data }: Points,
    { second = false, except, slack = 1 }: SearchOptions,
  ) {
    this.rows = new Int32Array(count).fill(-1);
    this.bests = new Float64Array(count).fill(Infinity);
    this.bounds = this.bests.slice();
    this.tree = tree;
    this.except = except;
    this.wantsSecond = second;
    this.slack = slack * slack;
    this.cellGaps = new Float64Array(tree.points.width);
    const [queries, found, points] = scratch([data.length, 1, tree.points.data.length]);
    queries.set(data);
    points.set(tree.points.data);
    this.queries = queries;
    this.found = found;
    this.points = points.byteOffset;
  }

  descend(query: number, node: TreeNode = this.tree.root, cellDistance = 0): void {
    const { low, high, axis } = node;
    if (low === null || high === null) return this.scan(query, node.start, node.end);
    const { width, labelWidth } = this.tree.points;
    const coordinate = this.queries[query * width + axis];
    const pastLow = coordinate - node.lowEdge;
    const beforeHigh = node.highEdge - coordinate;
    const lowFirst = pastLow < beforeHigh;
    this.descend(query, lowFirst ? low : high, cellDistance);

    const reach = lowFirst ? beforeHigh : pastLow;
    const gap = axis < labelWidth ? LABEL_GAP : reach * reach;
    const earlierGap = this.cellGaps[axis];
    const farDistance = cellDistance - earlierGap + gap;
    if (farDistance * this.slack >= this.bounds[query]) return;
    this.cellGaps[axis] = gap;
    this.descend(query, lowFirst ? high : low, farDistance);
    this.cellGaps[axis] = earlierGap;
  }

  scan(query: number, start: number, end: number): void {
    const { width, labelWidth } = this.tree.points;
    // The memory starts with the queries, and `found` follows them.
    const address = 8 * query * width;
    for (let point = start; point < end; point++) {
      // prettier-ignore
      point = kernels.firstWithin(this.points, point, end, address, labelWidth, width, LABEL_GAP, this.bounds[query], 8 * this.queries.length);
      if (point < end) this.offer(query, this.tree.rows[point], this.found[0]);
    }
  }

  /** Takes note of a row within the bound. */
  private offer(query: number, row: number, distance: number): void {
    if (row === this.except?.[query]) return;
    this.bounds[query] = this.wantsSecond ? Math.max(distance, this.bests[query]) : distance;
    if (distance < this.bests[query]) {
      this.bests[query] = distance;
      this.rows[query] = row;
    }
  }
}
