import { applySplit, type Feature, type Split } from './split.ts';

export type Tree<Leaf> =
  { readonly leaf: Leaf } | (Split & { readonly left: Tree<Leaf>; readonly right: Tree<Leaf> });

interface Growth {
  /** The split that a node's rows call for, if any. */
  findSplit(rows: Int32Array, depth: number): Split | null;
  /** Whether a side is large enough to stand alone. */
  isEnough(rows: Int32Array): boolean;
}

/** Splits the rows again and again. Each leaf holds its rows, in random order if they came so. */
export function growTree(
  features: readonly Feature[],
  rows: Int32Array,
  growth: Growth,
  depth = 0,
): Tree<Int32Array> {
  const split = growth.findSplit(rows, depth);
  const sides = split && applySplit(rows, features[split.feature].bins, split);
  if (!split || !sides?.every(growth.isEnough)) return { leaf: rows };
  const [left, right] = sides.map((side) => growTree(features, side, growth, depth + 1));
  return { ...split, left, right };
}

/** Sends rows down the tree, and calls `visit` for each leaf that some reach. */
export function forEachLeaf<Leaf>(
  tree: Tree<Leaf>,
  features: readonly Feature[],
  rows: Int32Array,
  visit: (leaf: Leaf, rows: Int32Array) => void,
): void {
  if (rows.length === 0) return;
  if ('leaf' in tree) return visit(tree.leaf, rows);
  const [left, right] = applySplit(rows, features[tree.feature].bins, tree);
  forEachLeaf(tree.left, features, left, visit);
  forEachLeaf(tree.right, features, right, visit);
}

export function leavesOf<Leaf>(tree: Tree<Leaf>): Leaf[] {
  return 'leaf' in tree ? [tree.leaf] : [...leavesOf(tree.left), ...leavesOf(tree.right)];
}
