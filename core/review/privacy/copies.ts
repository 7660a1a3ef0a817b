import { partOf, type Progress } from '../../base/progress.ts';
import { ranked } from '../../stats/lists.ts';
import { percent } from '../../wording/numbers.ts';
import { count, counted } from '../../wording/text.ts';
import { SEVERITY, worst, type Check } from '../check.ts';
import type { Evidence } from '../evidence/evidence.ts';
import type { Verdict } from '../finding.ts';
import { excessChart } from '../interval-chart.ts';
import { selectColumns, varies } from '../measures/columns.ts';
import { findEqualRows, type EqualRows } from '../measures/equal-rows.ts';
import { returnsBeyondChance, type Excess } from '../measures/excess.ts';
import { morePrivate, REALISTIC } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

const FEWEST_FOR_PATTERN = 3;
const PARTS = 4;
/**
 * Smoothed columns hit a few more rows by chance than a sample does, and the limits are tight.
 * Realistic mode deals values out evenly, and so fills every cell of a very coarse table.
 */
const EVENNESS = { realistic: 1, other: 0.5 };

const COUNTS_ONLY = {
  text: 'Every row is shared by at least five people. Judge the release as you would a published table of counts, or use realistic mode, which adds noise to them.',
  action: REALISTIC,
};

interface Copies extends Excess {
  readonly rows: EqualRows;
  readonly status: Verdict;
  /** Whether some columns were ignored to find them. */
  readonly partial: boolean;
}

export const copies: Check = {
  id: 'copies',
  countsPeople: true,
  readsSource: true,
  title: 'Copies',
  question: 'Is any released row the same as a real one, beyond what chance gives?',
  trouble: 'it holds real rows',
  method:
    'All rows are compared by hashing, with numbers rounded as the source was. A rare row is distinctive if either half of the columns sets it apart, or if it holds a value too precise to recur; chance does not repeat such rows. For the other one-of-a-kind rows the chance level comes from the rows that the source holds twice (Good-Turing), and the excess is (seen − chance) / (1 − chance). Another tool’s release is also compared with each quarter of the columns ignored.',

  run(evidence, _, progress) {
    const whole = assess(evidence.equalRows, evidence, false);
    const partial =
      evidence.provenance || whole.status === 'stop' ? [] : partialCopies(evidence, progress);
    const [found] = ranked([whole, ...partial], ({ status }) => SEVERITY[status]);
    const { rows, seen, chance, excess } = found;
    return {
      status: found.status,
      summary: summaryOf(found),
      figures: [
        {
          label: 'One-of-a-kind source rows that come back',
          unit: 'share',
          ...seen,
          reference: chance.value,
        },
        {
          label: 'Distinctive source rows in the release',
          unit: 'count',
          value: rows.copied.length,
          reference: 0,
        },
        {
          label: 'Released rows equal to any source row',
          unit: 'share',
          value: whole.rows.matching / evidence.release.rowCount,
          reference: whole.rows.selfMatching,
        },
      ],
      charts:
        rows.uniques === 0
          ? []
          : [excessChart('One-of-a-kind rows that come back', excess, LIMITS.copiesBeyondChance)],
      remedy: rows.unchanged?.hasRare === false ? COUNTS_ONLY : morePrivate(evidence.provenance),
      ...(rows.copied.length > 0 && { confidential: { rows: rows.copied } }),
      loss: rows.unchanged ? 1 : excess.value,
    };
  },
};

function assess(
  rows: EqualRows,
  { people, release, provenance }: Evidence,
  partial: boolean,
): Copies {
  const evenness = EVENNESS[provenance?.recipe.mode === 'realistic' ? 'realistic' : 'other'];
  const returns = returnsBeyondChance(rows, release.rowCount / people.rowCount, evenness);
  const isPattern = rows.copied.length >= FEWEST_FOR_PATTERN;
  // Where the source has chance twins of its own, one or two equal rows prove nothing.
  const copied = isPattern || rows.selfHits === 0 ? rows.copied.length : 0;
  const share = isPattern ? copied / Math.min(people.rowCount, release.rowCount) : 0;
  const statuses = [
    judge(copied, LIMITS.copiedPeople),
    judge(share, LIMITS.copiedShare),
    judge(returns.excess, LIMITS.copiesBeyondChance),
  ];
  // Ignoring columns can leave only those that a tool keeps by design, as counts of common labels.
  if (rows.unchanged?.hasRare) statuses.push('stop');
  else if (rows.unchanged && !partial) {
    const isTally = people.columns.filter(varies).length < 2;
    statuses.push(judge(isTally ? 1 : rows.unchanged.kinds, LIMITS.unchangedKinds));
  }
  return { ...returns, rows, partial, status: worst(statuses) };
}

/** A tool that changes a few columns and passes the rest through leaves no row wholly equal. */
function partialCopies(evidence: Evidence, progress: Progress): Copies[] {
  const names = evidence.original.columns.filter(varies).map(({ name }) => name);
  if (names.length < PARTS) return [];
  return Array.from({ length: PARTS }, (_, part) => {
    const kept = names.filter((_, i) => Math.floor((i * PARTS) / names.length) !== part);
    const [original, release] = [evidence.original, evidence.release].map((t) =>
      selectColumns(t, kept),
    );
    const rows = findEqualRows(
      { original, release },
      partOf(progress, part / PARTS, (part + 1) / PARTS),
    );
    return assess(rows, evidence, true);
  }).filter(({ status }) => status === 'stop');
}

function summaryOf({ rows, status, partial, seen, chance }: Copies): string {
  const where = partial ? ' in at least three quarters of the columns' : '';
  if (rows.unchanged && status !== 'pass')
    return `The release holds the same rows as the source${where}, so nothing was anonymized.`;
  if (status !== 'pass' && rows.copied.length * 2 >= rows.returned) {
    const verb = rows.copied.length === 1 ? 'is' : 'are';
    return `${counted(rows.copied.length, 'source row')}, too distinctive to recur by chance, ${verb} in the release unchanged${where}.`;
  }
  if (rows.matching === 0) return 'No released row equals a source row.';
  if (rows.uniques === 0)
    return 'Some released rows equal source rows, but no source row is one of a kind.';
  const counts = `${count(rows.returned)} of the source’s ${counted(rows.uniques, 'one-of-a-kind row')} (${percent(seen.value)}) came back${where}`;
  if (status !== 'pass' && rows.copied.length > 0) {
    return `${counts}, where chance would give ${percent(chance.value)}. Chance does not explain ${count(rows.copied.length)} of them, which ${rows.copied.length === 1 ? 'is' : 'are'} too distinctive.`;
  }
  return status === 'pass'
    ? `${counts}. Fresh rows would bring back ${percent(chance.value)}, so chance can explain this.`
    : `${counts}, where chance would give ${percent(chance.value)}.`;
}
