import type { Notice } from '../../base/notice.ts';
import { formatValue } from '../../wording/numbers.ts';
import { protectionOf } from '../../wording/protection.ts';
import { passesMembership } from '../../workflow/lightest-protection.ts';
import type { Run } from '../../workflow/run.ts';

function resultOf({ recipe, review }: Run): string {
  const membership = review.checks.find(({ id }) => id === 'membership');
  const guesses = membership?.figures.at(0);
  const share = guesses ? ` (${formatValue(guesses.value, guesses.unit)} right guesses)` : '';
  const usefulness = Math.round(100 * review.scores.utility);
  return `At ${protectionOf(recipe)}: membership ${membership?.status}${share}, usefulness ${usefulness} of 100.`;
}

/** What `--protection lightest` found, and what it cost. */
export function searchNotices(tried: readonly Run[]): Notice[] {
  const chosen = tried[tried.length - 1];
  const protection = protectionOf(chosen.recipe);
  if (!protection) return [];
  const isFound = passesMembership(chosen);
  const outcome = isFound
    ? `The lightest protection that passes the membership check is ${protection}.`
    : `No protection passes the membership check, so this run has the ${protection}.`;
  const message = [outcome, ...tried.map(resultOf)].join(' ');
  return [{ code: 'protection-search', level: isFound ? 'info' : 'warning', message }];
}
