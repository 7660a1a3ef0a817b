import type { Making } from './evidence/evidence.ts';
import type { Finding, Review } from './finding.ts';

/** What a utility check vouches for when it passes, and warns against when it does not. */
const USES = new Map([
  ['distributions', 'Counts, percentages, averages and quantiles of single columns.'],
  ['correlations', 'The overall pattern of correlations between numeric columns.'],
  ['regression', 'Linear regressions like the one compared in this review.'],
  ['tell-apart', 'Exploring, teaching and testing code on rows that look like real ones.'],
]);

const NEVER = [
  'Anything about one person, or linking rows to other data.',
  'Extreme values, rare labels and small subgroups.',
  'Interactions and curved relations that this review did not test. Confirm important findings on the source.',
];

export function adviceOf(checks: readonly Finding[], making: Making | undefined): Review['advice'] {
  const uses = (status: Finding['status']): string[] =>
    checks.flatMap((check) => (check.status === status ? (USES.get(check.id) ?? []) : []));
  return {
    trust: uses('pass'),
    distrust: [...uses('caution'), ...standardErrors(making), ...NEVER],
  };
}

function standardErrors(making: Making | undefined): string[] {
  if (making?.recipe.mode === 'moments') return [];
  if (making?.recipe.mode !== 'paper') {
    return [
      'Borderline p-values: standard errors computed from the release leave out the error that anonymizing adds.',
    ];
  }
  const affected = making.recipe.variant === 'P' ? 'covariances' : 'means and covariances';
  return [`Standard errors of ${affected} as software prints them: multiply them by 1.41.`];
}
