import { stewardsReview } from '../../../core/audit/stored-review.ts';
import { freshKey } from '../../../core/base/key.ts';
import { recommend } from '../../../core/review/compare.ts';
import { scatterPoints } from '../../../core/review/scatter.ts';
import { sideBySide } from '../../../core/review/side-by-side.ts';
import { THRESHOLDS } from '../../../core/review/thresholds.ts';
import type { Run } from '../../../core/workflow/run.ts';
import type { RowsAtRisk, RunView } from '../../protocol/views.ts';
import { blockOf } from './block.ts';
import { headOf } from './column-head.ts';
import { namedRows } from './named-rows.ts';
import type { TableCache } from './table-cache.ts';
import type { Handlers } from './types.ts';

/** In the exported file, the rows start below the header. */
const FIRST_RELEASED_ROW = 2;

function rowsAtRisk({ review, source }: Run): RowsAtRisk[] {
  return review.checks.flatMap(({ id, confidential }) => {
    if (!confidential?.rows.length) return [];
    return [{ check: id, ...namedRows(confidential.rows, source.rowNumbers) }];
  });
}

function viewOf(run: Run): RunView {
  const { table, grouping, rules, notices } = run.release;
  return {
    key: run.key,
    rowCount: table.rowCount,
    columns: table.columns.map(headOf),
    grouping,
    rules,
    notices,
    review: stewardsReview(run.review),
    rowsAtRisk: rowsAtRisk(run),
  };
}

export function runHandlers(
  cache: TableCache,
): Handlers<'run' | 'releaseCells' | 'scatter' | 'sideBySide' | 'recommend' | 'thresholds'> {
  return {
    async run(request, context) {
      return viewOf(await cache.run({ ...request, key: request.key ?? freshKey() }, context));
    },

    async releaseCells(request, context) {
      const { release } = await cache.run(request.run, context);
      return blockOf(release.table, request, (row) => row + FIRST_RELEASED_ROW);
    },

    async scatter({ run, x, y }, context) {
      return scatterPoints((await cache.run(run, context)).release, x, y);
    },

    async sideBySide({ run, name }, context) {
      const { release, source } = await cache.run(run, context);
      return sideBySide(release, source.table, name);
    },

    recommend: ({ runs }) => recommend(runs),
    thresholds: () => THRESHOLDS,
  };
}
