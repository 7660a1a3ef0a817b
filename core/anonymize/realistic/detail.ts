import { clamp } from '../values.ts';

/** How closely a release may follow its source. */
export interface Detail {
  /** The fewest rows of a leaf that hands out labels. */
  readonly labelLeafRows: number;
  /** The fewest rows of a leaf that hands out a measure's values. */
  readonly rankLeafRows: number;
  /** How many times the gain that chance would give a tree's split must exceed. */
  readonly strictness: number;
  /** Such a batch has groups enough to carry smooth relations, so slower refinements are skipped. */
  readonly isLarge: boolean;
}

const LABEL_LEAF_ROWS = 10;
const FEWEST_RANK_LEAF_ROWS = 30;
const MOST_RANK_LEAF_ROWS = 100;
const MOST_STRICTNESS = 3;
const LARGE_ROWS = 20_000;

/** `groupRows` is Infinity for one group. */
export function detailOf(groupRows: number, rowCount: number): Detail {
  return {
    isLarge: rowCount > LARGE_ROWS,
    labelLeafRows: LABEL_LEAF_ROWS,
    rankLeafRows: clamp(groupRows / 3, FEWEST_RANK_LEAF_ROWS, MOST_RANK_LEAF_ROWS),
    strictness: clamp(Math.sqrt(Math.sqrt(groupRows / 50)), 1, MOST_STRICTNESS),
  };
}
