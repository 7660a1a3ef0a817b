import { ranked } from '../../stats/lists.ts';
import { leavesOf } from '../../trees/tree.ts';
import { rowsOfStrata } from '../strata.ts';
import type { Model, TableModel } from './model.ts';

/** The sets of rows that were anonymized apart. */
export interface Grouping {
  readonly count: number;
  /** Rows in the smallest group. */
  readonly smallest: number;
  /** The group size that realistic mode used; null where it did not split. */
  readonly size: number | null;
}

/** The strata of paper and moments mode; in realistic mode, the leaves of the amount with the most. */
export function groupingOf(model: Model): Grouping {
  const { strata, unitCount, parameters } = model.settings;
  const sizes =
    model.kind === 'linear'
      ? rowsOfStrata(model.fields, strata, unitCount).map(({ length }) => length)
      : leafSizesOf(model.first.table, unitCount);
  const isSplit = model.kind === 'realistic' && Number.isFinite(parameters.groupSize);
  return {
    count: sizes.length,
    smallest: sizes.reduce((a, b) => Math.min(a, b)),
    size: isSplit ? parameters.groupSize : null,
  };
}

function leafSizesOf({ variables, conditionals }: TableModel, unitCount: number): number[] {
  const ofAmounts = [...conditionals].flatMap(([v, { tree }]) =>
    variables[v].margin.kind === 'smooth' ? [leavesOf(tree)] : [],
  );
  const [most = []] = ranked(ofAmounts, ({ length }) => length);
  return most.length > 1 ? most.map(({ rowCount }) => rowCount) : [unitCount];
}
