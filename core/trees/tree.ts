import { applySplit, type Feature, type Split } from './split.ts';

export type Tree<Leaf> =
  { readonly leaf: Leaf } | (Split & { readonly left: Tree<Leaf>; readonly right: Tree<Leaf> });

interface Growth {
  /** The split that a node's rows call for, if any. */
  findSplit(rows: Int32Array, depth: number): Split | null;
  /** Whether a side is large enough to stand alone. */
  isEnough(rows: Int32Array): boolean;
}

/** A node's rows, and room for its children's. Each level writes over the one before last. */
interface Node {
  readonly rows: Int32Array;
  readonly room: Int32Array;
}

const rootOf = (rows: Int32Array): Node => ({
  rows: rows.slice(),
  room: new Int32Array(rows.length),
});

function childrenOf({ rows, room }: Node, features: readonly Feature[], split: Split): Node[] {
  const [left, right] = applySplit(rows, features[split.feature].bins, split, room);
  return [
    { rows: left, room: rows.subarray(0, left.length) },
    { rows: right, room: rows.subarray(left.length) },
  ];
}

/** Splits the rows again and again. Each leaf holds its rows, in random order if they came so. */
export function growTree(
  features: readonly Feature[],
  rows: Int32Array,
  growth: Growth,
): Tree<Int32Array> {
  const grow = (node: Node, depth: number): Tree<Int32Array> => {
    const split = growth.findSplit(node.rows, depth);
    const children = split && childrenOf(node, features, split);
    if (!split || !children?.every((child) => growth.isEnough(child.rows)))
      return { leaf: node.rows };
    const [left, right] = children.map((child) => grow(child, depth + 1));
    return { ...split, left, right };
  };
  return grow(rootOf(rows), 0);
}

/** Sends rows down the tree, and calls `visit` for each leaf that some reach. */
export function forEachLeaf<Leaf>(
  tree: Tree<Leaf>,
  features: readonly Feature[],
  rows: Int32Array,
  visit: (leaf: Leaf, rows: Int32Array) => void,
): void {
  const descend = (branch: Tree<Leaf>, node: Node): void => {
    if (node.rows.length === 0) return;
    if ('leaf' in branch) return visit(branch.leaf, node.rows);
    const [left, right] = childrenOf(node, features, branch);
    descend(branch.left, left);
    descend(branch.right, right);
  };
  descend(tree, rootOf(rows));
}

export function leavesOf<Leaf>(tree: Tree<Leaf>): Leaf[] {
  return 'leaf' in tree ? [tree.leaf] : [...leavesOf(tree.left), ...leavesOf(tree.right)];
}
