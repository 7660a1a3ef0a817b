import type { Notice } from '../base/notice.ts';
import type { Progress } from '../base/progress.ts';
import type { Table } from '../table/table.ts';
import type { Plan } from './plan/plan.ts';
import type { RuleSummary } from './rules/kinds.ts';

/** Rises whenever the same table, recipe and key would give another release. */
export const METHOD_VERSION = 3;

export interface Grouping {
  readonly count: number;
  /** Rows in the smallest group. */
  readonly smallest: number;
  /** The group size that realistic mode used; null where it did not split. */
  readonly size: number | null;
}

export interface Release {
  /** The final values, as they will be written, in random order of rows, or of people. */
  readonly table: Table;
  /**
   * What to compare the release with: the source's rows in the source's order, and the release's
   * columns less fresh ids. Missing codes are blank, rare labels pooled and columns coarsened.
   */
  readonly original: Table;
  /** What the review compares: plain numbers and labels, with each row's unit. */
  readonly plain: {
    /** The source, before rare labels were pooled, and after. */
    readonly unpooled: Table;
    readonly original: Table;
    readonly release: Table;
    /** For each plain column, the source's column that it is or comes from. */
    readonly sourceNames: ReadonlyMap<string, string>;
  };
  readonly plan: Plan;
  readonly grouping: Grouping;
  /** The rules that hold in every released row. */
  readonly rules: readonly RuleSummary[];
  readonly notices: readonly Notice[];
  /** Runs the plan on some of the source's rows, and gives the columns of `original`. */
  rerun(rows: Int32Array, attempt: number, progress?: Progress): Table;
}
