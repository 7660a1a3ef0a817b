import type { Progress } from '../base/progress.ts';
import type { Table } from '../table/table.ts';

/** Rises whenever the same table, recipe and key would give another release. */
export const METHOD_VERSION = 1;

/** A relation between columns that every source row obeys. */
export interface RuleSummary {
  /** What `Recipe.rulesOff` names. */
  readonly id: string;
  readonly kind: 'sum' | 'order' | 'determines';
  /** A plain sentence that names columns and no value. */
  readonly text: string;
  readonly columns: readonly string[];
}

export interface Release {
  /** The final values, as they will be written, in random row order. */
  readonly table: Table;
  /**
   * What to compare the release with: the source's rows in the source's order, and the release's
   * columns less fresh ids. Missing codes are blank and rare labels pooled; nothing else changes.
   * A column has the same type, and the same `labels`, here and in `table`.
   */
  readonly original: Table;

  /**
   * Runs the same settings on some of the source's rows, for a rehearsal, and gives the columns
   * of `original`. Each `attempt` has its own draws.
   */
  rerun(rows: Int32Array, attempt: number, progress?: Progress): Table;
}
