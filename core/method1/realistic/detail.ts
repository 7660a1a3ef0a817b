/** How closely a release may follow its source. A rehearsal uses the whole table's. */
export interface Detail {
  /** The fewest rows of a group; Infinity for one group. */
  readonly groupRows: number;
  /** The fewest rows of a leaf that hands out labels. */
  readonly labelLeafRows: number;
  /** The same for a measure's values, where so large a share of the rows has one. */
  rankLeafRows(filledShare: number): number;
  /** By how many times a tree's split must exceed the gain that chance would give. */
  readonly strictness: number;
  /** Such a table has groups enough to carry smooth relations, so slow refinements are skipped. */
  readonly isLarge: boolean;
}

const LABEL_LEAF_ROWS = 10;
const FEWEST_RANK_LEAF_ROWS = 30;
const MOST_RANK_LEAF_ROWS = 100;
const LARGE_ROWS = 20_000;

/** The trees grow coarser with the groups, so that the group size is the one dial of privacy. */
export function detailOf(groupRows: number, rowCount: number): Detail {
  return {
    groupRows,
    labelLeafRows: LABEL_LEAF_ROWS,
    rankLeafRows: (filledShare) =>
      Math.max(FEWEST_RANK_LEAF_ROWS, Math.min(groupRows / 4, MOST_RANK_LEAF_ROWS) * filledShare),
    strictness: 1 + 2 * Math.min(1, groupRows / rowCount) ** 2,
    isLarge: rowCount > LARGE_ROWS,
  };
}
