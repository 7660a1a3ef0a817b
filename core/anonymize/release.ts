import type { Key } from '../base/key.ts';
import type { Notice } from '../base/notice.ts';
import type { Table } from '../table/table.ts';
import type { Grouping } from './model/grouping.ts';
import type { Budget } from './private/budget.ts';
import type { Loss } from './protect/account.ts';
import type { PlainSource } from './protect/expand.ts';
import type { RuleSummary } from './rules/kinds.ts';
import type { Structure } from './rules/structure.ts';
import type { Settings } from './settings.ts';
import type { Panel } from './units/dynamics.ts';

/** Rises whenever the same table, recipe and key would give another release. */
export const METHOD_VERSION = 3;

/** How a release was made, as far as its review needs to know. It holds no row. */
export interface Method extends Settings {
  readonly structure: Structure | Panel;
  /** The squared t statistic from which a linear relation was kept; below zero, all were. */
  readonly threshold: number;
}

export interface Release {
  /** The final values, as they will be written, in random order of units. */
  readonly table: Table;
  /**
   * For the steward's screen: the source's rows in the source's order, and the release's columns
   * less fresh ids. Missing codes are blank, rare labels pooled and columns coarsened.
   */
  readonly original: Table;
  /** What the review compares: the same plain columns and labels, with each row's unit. */
  readonly plain: {
    /** For judging privacy, and never for a figure in the report. */
    readonly source: PlainSource;
    readonly sample: Table;
    readonly release: Table;
  };
  /** For the noise in a report's figures. It depends on the source, so that a key used twice does not blur two alike. */
  readonly blurKey: Key;
  readonly method: Method;
  readonly grouping: Grouping;
  /** The rules that hold in every released row. */
  readonly rules: readonly RuleSummary[];
  readonly losses: readonly Loss[];
  /** In private mode: the guarantee, and what each part of its budget bought. */
  readonly budget?: Budget;
  /** What the gate did, in counts. It is for the steward alone. */
  readonly notices: readonly Notice[];
}
