import type { Finding } from '../../core/review/finding.ts';
import type { Run } from '../state/runs.svelte.ts';

export function findingIn({ review }: Run, id: string): Finding | undefined {
  return review.checks.find((finding) => finding.id === id);
}

/** Out of 100. */
export function scoreOf({ review }: Run, score: 'privacy' | 'utility'): number {
  return Math.round(review.scores[score] * 100);
}
