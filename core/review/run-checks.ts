import { deriveKey, type Key } from '../base/key.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import { ranked } from '../stats/lists.ts';
import type { Task } from '../threads/task.ts';
import { runParts } from '../threads/threads.ts';
import { unitWords } from '../wording/units.ts';
import { adviceOf } from './advice.ts';
import { SEVERITY, type Check, type Outcome } from './check.ts';
import { blurOf } from './evidence/blur.ts';
import type { Evidence } from './evidence/evidence.ts';
import type { Finding, Review } from './finding.ts';
import { attacks } from './privacy/attacks.ts';
import { closeness } from './privacy/closeness.ts';
import { copies } from './privacy/copies.ts';
import { earlierReleases } from './privacy/earlier-releases.ts';
import { exceptions } from './privacy/exceptions.ts';
import { membership } from './privacy/membership.ts';
import { outliers } from './privacy/outliers.ts';
import { realValues } from './privacy/real-values.ts';
import { spectralLinkage } from './privacy/spectral-linkage.ts';
import { structure } from './privacy/structure.ts';
import type { Skipped } from './skipped.ts';
import { associations } from './utility/associations.ts';
import { assumptions } from './utility/assumptions.ts';
import { consistency } from './utility/consistency.ts';
import { correlations } from './utility/correlations.ts';
import { distributions } from './utility/distributions.ts';
import { gaps } from './utility/gaps.ts';
import { histories } from './utility/histories.ts';
import { regression } from './utility/regression.ts';
import { standardErrors } from './utility/standard-errors.ts';
import { tellApart } from './utility/tell-apart.ts';
import { theorems } from './utility/theorems.ts';
import { conclude, type Result } from './verdict.ts';

const DIGITS = 4;

const PRIVACY = [
  copies,
  closeness,
  realValues,
  outliers,
  exceptions,
  membership,
  attacks,
  spectralLinkage,
  structure,
  earlierReleases,
];
const UTILITY = [
  distributions,
  correlations,
  associations,
  gaps,
  consistency,
  histories,
  tellApart,
  regression,
  standardErrors,
  theorems,
  assumptions,
];
export const CHECKS: readonly Check[] = [...PRIVACY, ...UTILITY];

export const isAboutPrivacy = (check: Check): boolean => !UTILITY.includes(check);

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

export function outcomeOf(
  { id, run, countsPeople }: Check,
  evidence: Evidence,
  key: Key,
  progress: Progress,
): Outcome | Skipped {
  const views = countsPeople ? [evidence, ...evidence.views] : [evidence];
  const blur = blurOf(evidence, id);
  const outcomes = views.map((view, done) => {
    const outcome = run(
      { ...view, blur },
      new RandomStream(key),
      partOf(progress, done / views.length, (done + 1) / views.length),
    );
    const { sourceRows } = view;
    if (!sourceRows || 'skipped' in outcome) return outcome;
    const rows = outcome.confidential?.rows.map((row) => sourceRows[row]);
    return {
      ...outcome,
      summary: `Counting each ${unitWords(evidence.provenance?.recipe.units?.kind).one} once: ${outcome.summary}`,
      ...(rows && { confidential: { rows } }),
    };
  });
  return ranked(outcomes, (outcome) => ('skipped' in outcome ? -1 : SEVERITY[outcome.status]))[0];
}

export function resultOf(
  check: Check,
  outcome: Outcome | Skipped,
  { provenance }: Evidence,
): Result {
  const { id, title, question, method } = check;
  const about = {
    id,
    title,
    question,
    method,
    area: isAboutPrivacy(check) ? 'privacy' : 'utility',
  } as const;
  if ('skipped' in outcome) {
    const finding: Finding = {
      ...about,
      status: 'skipped',
      ...(outcome.isNeedless && { applies: false }),
      summary: outcome.skipped,
      figures: [],
      charts: [],
    };
    return { finding, trouble: check.trouble };
  }
  const { loss, remedy, trouble = check.trouble, ...found } = outcome;
  // Buttons belong to a release of ours.
  const shown = provenance ? remedy : remedy && { text: remedy.text };
  return {
    finding: rounded({ ...about, ...found, ...(found.status !== 'pass' && { remedy: shown }) }),
    trouble,
    loss,
  };
}

/** Further digits mean nothing, and could help to work a source value back out of a figure. */
function rounded(finding: Finding): Finding {
  const round = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value)
      ? Number(value.toPrecision(DIGITS))
      : value;
  return JSON.parse(JSON.stringify(finding, round)) as Finding;
}
