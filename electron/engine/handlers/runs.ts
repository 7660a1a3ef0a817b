import type { Release } from '../../../core/anonymize/release.ts';
import { stewardsReview } from '../../../core/audit/stored-review.ts';
import { freshKey } from '../../../core/base/key.ts';
import type { Source } from '../../../core/formats/source.ts';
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
    linked: (run.release.linked ?? []).map((own) => ({
      rowCount: own.table.rowCount,
      columns: own.table.columns.map(headOf),
    })),
    grouping,
    rules,
    notices,
    leftOut: run.leftOut,
    review: stewardsReview(run.review),
    rowsAtRisk: rowsAtRisk(run),
  };
}

/** The people's table, or a linked one, in the source and in the release. */
function tableIn({ source, release }: Run, at = 0): { source: Source; release: Release } {
  return {
    source: [source, ...(source.linked ?? [])][at],
    release: [release, ...(release.linked ?? [])][at],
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
      const { release } = tableIn(await cache.run(request.run, context), request.table);
      return blockOf(release.table, request, (row) => row + FIRST_RELEASED_ROW);
    },

    async scatter({ run, table, x, y }, context) {
      return scatterPoints(tableIn(await cache.run(run, context), table).release, x, y);
    },

    async sideBySide({ run, table, name }, context) {
      const { release, source } = tableIn(await cache.run(run, context), table);
      return sideBySide(release, source.table, name);
    },

    recommend: ({ runs }) => recommend(runs),
    thresholds: () => THRESHOLDS,
  };
}
