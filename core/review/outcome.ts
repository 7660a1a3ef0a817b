import type { Key } from '../base/key.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import { ranked } from '../stats/lists.ts';
import { unitWords } from '../wording/units.ts';
import { isAboutPrivacy } from './all-checks.ts';
import { SEVERITY, type Check, type Outcome } from './check.ts';
import { blurOf } from './evidence/blur.ts';
import type { Evidence } from './evidence/evidence.ts';
import type { Finding } from './finding.ts';
import type { Skipped } from './skipped.ts';
import type { Result } from './verdict.ts';

const DIGITS = 4;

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
