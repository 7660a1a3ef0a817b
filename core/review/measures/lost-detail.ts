import type { Loss } from '../../anonymize/protect/account.ts';
import { factsOf, textFacts } from '../../recipe/detect/facts.ts';
import { POOLED_LABEL } from '../../recipe/recipe.ts';
import type { Column } from '../../table/table.ts';
import { quoted } from '../../wording/text.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { varies } from './columns.ts';

/** What was taken from a column before it was anonymized. */
export interface LostDetail {
  readonly name: string;
  /** A clause that follows the column's name. */
  readonly what: string;
}

/** The gate tells what it took. Of another tool's pooling, only what shows in its release is known. */
export function lostDetailOf({ original, release, provenance }: Evidence): LostDetail[] {
  const losses =
    provenance?.losses ??
    original.columns.flatMap(
      (column, j) => (varies(column) && lossIn(column, release.columns[j])) || [],
    );
  return losses.flatMap((loss) => {
    const what = clauseOf(loss);
    return what ? [{ name: loss.column, what }] : [];
  });
}

function clauseOf(loss: Loss): string | undefined {
  const about = (share: number): string => `about ${5 * Math.round(20 * share)}%`;
  switch (loss.kind) {
    case 'emptied':
      return 'is empty in the release';
    case 'constant':
      return 'has only one value left';
    case 'label':
      return 'has a label too rare to release, which analysts will not see';
    case 'pooled':
      if (loss.share === 1) return `became all ${quoted(POOLED_LABEL)}`;
      return judge(loss.share, LIMITS.cellsLost) === 'pass'
        ? undefined
        : `lost ${about(loss.share)} of its cells to pooling`;
    case 'total':
      // The share would tell how large those values were.
      return judge(loss.share, LIMITS.totalLost) === 'pass'
        ? undefined
        : 'has a noticeably lower total, since its largest values were top-coded';
  }
}

function lossIn(before: Column, after: Column): Loss | undefined {
  const column = before.name;
  const [real, shown] = [before, after].map(factsOf);
  if (real.filled > 0 && shown.filled === 0) return { column, kind: 'emptied' };
  const pooledShare = (own: Column): number =>
    own.type === 'text'
      ? (textFacts(own).counts[own.labels.indexOf(POOLED_LABEL)] ?? 0) / textFacts(own).filled
      : 0;
  if (real.distinct > 1 && shown.distinct === 1)
    return pooledShare(after) > 0
      ? { column, kind: 'pooled', share: 1 }
      : { column, kind: 'constant' };
  return { column, kind: 'pooled', share: pooledShare(after) - pooledShare(before) || 0 };
}
