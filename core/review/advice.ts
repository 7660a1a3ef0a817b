import type { Provenance } from './evidence/evidence.ts';
import type { Finding, Review } from './finding.ts';

/** What a utility check vouches for when it passes, and warns against when it does not. */
const USES = new Map([
  ['distributions', 'Counts, percentages, averages and quantiles of single columns.'],
  ['correlations', 'The overall pattern of correlations between numeric columns.'],
  ['associations', 'Two-way tables of categories, and numbers by category.'],
  ['gaps', 'Differences between related dates or amounts, such as a length of stay.'],
  ['histories', 'How the rows under one id follow one another.'],
  ['regression', 'Regressions like the one compared in this review.'],
  ['tell-apart', 'Exploring, teaching and testing code on rows that look like real ones.'],
]);

const NEVER = [
  'Anything about one person, or linking rows to other data.',
  'Extreme values, rare labels and small subgroups.',
  'Interactions and curved relations that this review did not test. Confirm important findings on the source.',
];

export function adviceOf(
  checks: readonly Finding[],
  provenance: Provenance | undefined,
): Review['advice'] {
  const uses = (status: Finding['status']): string[] =>
    checks.flatMap((check) => (check.status === status ? (USES.get(check.id) ?? []) : []));
  return {
    trust: uses('pass'),
    distrust: [...uses('caution'), ...widening(checks, provenance), ...NEVER],
  };
}

function widening(checks: readonly Finding[], provenance: Provenance | undefined): string[] {
  const measured = checks.find(
    ({ id, status }) => id === 'standard-errors' && status !== 'skipped',
  );
  if (measured) return [`Standard errors as software prints them. ${measured.summary}`];
  if (provenance?.recipe.mode === 'moments') return [];
  if (provenance?.recipe.mode !== 'paper') {
    return [
      'Borderline p-values: standard errors computed from the release leave out the error that anonymizing adds.',
    ];
  }
  const affected = provenance.recipe.variant === 'P' ? 'covariances' : 'means and covariances';
  return [`Standard errors of ${affected} as software prints them: multiply them by 1.41.`];
}
