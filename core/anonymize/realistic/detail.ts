/** How closely a release may follow its source. All of it derives from the group size. */
export interface Detail {
  /** The fewest rows of a leaf that hands out labels. */
  readonly labelLeafRows: number;
  /** The fewest rows of a leaf that hands out a measure's values. */
  readonly rankLeafRows: number;
  /** How many times the gain that chance would give a tree's split must exceed. */
  readonly strictness: number;
}

const LABEL_LEAF_ROWS = 10;
const LEAST_RANK_LEAF_ROWS = 30;
const RANK_LEAF_SHARE = 0.33;
const MOST_STRICTNESS = 3;

/** `groupRows` is Infinity for one group. */
export function detailOf(groupRows: number): Detail {
  return {
    labelLeafRows: LABEL_LEAF_ROWS,
    rankLeafRows: Math.max(LEAST_RANK_LEAF_ROWS, groupRows * RANK_LEAF_SHARE),
    strictness: Math.min(MOST_STRICTNESS, Math.max(1, Math.sqrt(Math.sqrt(groupRows / 50)))),
  };
}
