import { factsOf, textFacts } from '../../recipe/detect/facts.ts';
import { POOLED_LABEL } from '../../recipe/recipe.ts';
import type { Column } from '../../table/table.ts';
import { quoted } from '../../wording/text.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { varies } from './columns.ts';

/** What pooling and withholding took from a column before it was anonymized. */
export interface Loss {
  readonly name: string;
  /** A clause that follows the column's name. */
  readonly what: string;
}

/** Up to this many labels, each is an outcome that analysts will look for. */
const FEW_LABELS = 6;

/** Compares with the source as the steward sees it, which the other measures cannot. */
export function lossesOf({ original, release, provenance }: Evidence): Loss[] {
  return original.columns.flatMap((planned, position) => {
    const [seen, released] = [
      provenance?.unpooled.columns[position] ?? planned,
      release.columns[position],
    ];
    const what = varies(seen) && lossIn(seen, planned, released);
    return what ? [{ name: planned.name, what }] : [];
  });
}

function lossIn(seen: Column, planned: Column, released: Column): string | undefined {
  const { filled, distinct } = factsOf(seen);
  const shown = factsOf(released);
  if (filled > 0 && shown.filled === 0) return 'is empty in the release';
  const pooledIn = (column: Column): number =>
    column.type === 'text'
      ? (textFacts(column).counts[column.labels.indexOf(POOLED_LABEL)] ?? 0)
      : 0;
  if (distinct > 1 && shown.distinct === 1)
    return pooledIn(released) > 0
      ? `became all ${quoted(POOLED_LABEL)}`
      : 'has only one value left';
  // Another tool's pooling shows only in its release.
  const kept =
    seen === planned
      ? (1 - pooledIn(released) / shown.filled) * filled
      : factsOf(planned).filled - pooledIn(planned);
  const lost = 1 - (kept + pooledIn(seen)) / filled;
  if (judge(lost, LIMITS.cellsLost) !== 'pass')
    return `lost about ${Math.min(100, 5 * Math.round(20 * lost))}% of its cells to pooling`;
  return factsOf(planned).filled < filled && distinct <= FEW_LABELS
    ? 'has a label too rare to release, which analysts will not see'
    : undefined;
}
