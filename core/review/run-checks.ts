import { deriveKey, type Key } from '../base/key.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { ranked } from '../stats/lists.ts';
import type { Task } from '../threads/task.ts';
import { runParts } from '../threads/threads.ts';
import { adviceOf } from './advice.ts';
import { CHECKS } from './all-checks.ts';
import type { Check, Outcome } from './check.ts';
import type { Evidence } from './evidence/evidence.ts';
import type { Review } from './finding.ts';
import { outcomeOf, resultOf } from './outcome.ts';
import { membership } from './privacy/membership.ts';
import type { Skipped } from './skipped.ts';
import { conclude, type Result } from './verdict.ts';

/** The longest starts first, so that the other threads share the rest meanwhile. */
const RUNNING_ORDER = ranked(CHECKS, (check) => +(check === membership));

interface Case {
  readonly evidence: Evidence;
  /** For a release of ours, whose `evidence` knows only the protected sample. */
  readonly twice?: { readonly ofSample: Evidence; readonly ofSource: Evidence };
}

/** Each check is a part. */
export const checking: Task<Case & { key: Key }, Result> = {
  name: 'checking',
  prepare:
    ({ evidence, twice, key }) =>
    (part, progress) => {
      const check = RUNNING_ORDER[part];
      const step = partOf(progress, 0, 1, `Checking ${check.title.toLowerCase()}`);
      step(0);
      const runOn = (own: Evidence, from: number, to: number): Outcome | Skipped =>
        outcomeOf(check, own, deriveKey(key, check.id), partOf(step, from, to));
      const outcome =
        twice && check.readsSource
          ? judgedBySource(check, runOn(twice.ofSample, 0, 0.5), runOn(twice.ofSource, 0.5, 1))
          : runOn(evidence, 0, 1);
      return resultOf(check, outcome, evidence);
    },
};

/** The source's status, with the sample's words and figures where those tell the same. */
function judgedBySource(
  check: Check,
  shareable: Outcome | Skipped,
  actual: Outcome | Skipped,
): Outcome | Skipped {
  if ('skipped' in actual) return actual;
  const {
    status,
    loss,
    remedy,
    trouble = check.trouble,
    summary,
    figures,
    charts,
    sampled,
  } = actual;
  const confidential = {
    rows: actual.confidential?.rows ?? [],
    ofSource: { summary, figures, charts, sampled },
  };
  const agrees =
    !('skipped' in shareable) &&
    shareable.status === status &&
    shareable.trouble === actual.trouble;
  if (agrees) return { ...shareable, loss, confidential };
  const found = status === 'pass' ? 'this check found nothing of concern' : trouble;
  const withheld = `Judged against the source, ${found}. The figures would tell of single people, so only the steward sees them.`;
  return {
    status,
    loss,
    remedy,
    trouble,
    summary: withheld,
    figures: [],
    charts: [],
    confidential,
  };
}

export function runChecks({ evidence, twice }: Case, key: Key, progress: Progress): Review {
  const { rowCount, columns } = evidence.original;
  const workload = { parts: CHECKS.length, cells: rowCount * columns.length };
  const asRun = runParts(checking, { evidence, twice, key }, workload, progress);
  const results = CHECKS.map((check) => asRun[RUNNING_ORDER.indexOf(check)]);
  progress(1);
  const checks = results.map(({ finding }) => finding);
  return {
    ...conclude(results),
    checks,
    options: evidence.options,
    advice: adviceOf(checks, evidence.provenance),
  };
}
