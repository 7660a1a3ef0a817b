import type { Release } from '../anonymize/release.ts';
import { rowsOf, type Cell } from '../table/cells.ts';
import type { Table } from '../table/table.ts';
import type { Chart } from '../wording/chart.ts';
import { reconcile } from './evidence/reconcile.ts';
import { selectColumns } from './measures/columns.ts';
import { histogramOf } from './measures/histogram.ts';

const SHOWN_CELLS = 8;

export interface SideBySide {
  readonly chart?: Chart;
  /** The first cells of each table. They are not the same people's. */
  readonly source: readonly Cell[];
  readonly release: readonly Cell[];
}

/** One column before and after. It shows real values: for the app alone. */
export function sideBySide({ original, table }: Release, source: Table, name: string): SideBySide {
  const [real, planned, released] = [source, original, table].map((each) =>
    selectColumns(each, [name]),
  );
  const [before, after] = reconcile([planned.columns[0], released.columns[0]]) ?? [];
  return {
    chart: before && histogramOf(before, after, undefined, { count: (rows) => rows }),
    source: rowsOf(real, 0, SHOWN_CELLS).flat(),
    release: rowsOf(released, 0, SHOWN_CELLS).flat(),
  };
}
