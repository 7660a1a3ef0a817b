import { deriveKey, type Key } from '../base/key.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';

import { adviceOf } from './advice.ts';
import type { Check } from './check.ts';
import type { Evidence } from './evidence/evidence.ts';
import type { Finding, Review } from './finding.ts';
import { attacks } from './privacy/attacks.ts';
import { closeness } from './privacy/closeness.ts';
import { copies } from './privacy/copies.ts';
import { membership } from './privacy/membership.ts';
import { outliers } from './privacy/outliers.ts';
import { realValues } from './privacy/real-values.ts';
import { spectralLinkage } from './privacy/spectral-linkage.ts';
import { structure } from './privacy/structure.ts';
import { assumptions } from './utility/assumptions.ts';
import { correlations } from './utility/correlations.ts';
import { distributions } from './utility/distributions.ts';
import { regression } from './utility/regression.ts';
import { tellApart } from './utility/tell-apart.ts';
import { theorems } from './utility/theorems.ts';
import { conclude, type Result } from './verdict.ts';

const DIGITS = 4;

const PRIVACY = [
  copies,
  closeness,
  realValues,
  outliers,
  membership,
  attacks,
  spectralLinkage,
  structure,
];
const UTILITY = [distributions, correlations, tellApart, regression, theorems, assumptions];
const CHECKS: readonly Check[] = [...PRIVACY, ...UTILITY];

export function runChecks(evidence: Evidence, key: Key, progress: Progress): Review {
  const results = CHECKS.map(({ run, trouble, ...description }, position): Result => {
    const stage = `Checking ${description.title.toLowerCase()}`;
    const step = partOf(progress, position / CHECKS.length, (position + 1) / CHECKS.length, stage);
    step(0);
    const outcome = run(evidence, new RandomStream(deriveKey(key, description.id)), step);
    const about = {
      ...description,
      area: position < PRIVACY.length ? 'privacy' : 'utility',
    } as const;
    if ('skipped' in outcome) {
      const finding: Finding = {
        ...about,
        status: 'skipped',
        summary: outcome.skipped,
        figures: [],
        charts: [],
      };
      return { finding, trouble, isNeedless: outcome.isNeedless };
    }
    const { loss, remedy, trouble: cause = trouble, ...found } = outcome;
    return {
      finding: rounded({ ...about, ...found, ...(found.status !== 'pass' && { remedy }) }),
      trouble: cause,
      loss,
    };
  });
  progress(1);
  const checks = results.map(({ finding }) => finding);
  return {
    ...conclude(results),
    checks,
    options: evidence.options,
    advice: adviceOf(checks, evidence.making),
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
