import type { Recipe } from '../recipe/recipe.ts';
import type { Review } from '../review/finding.ts';
import { strongerProtection } from '../wording/protection.ts';

interface Reviewed {
  readonly review: Review;
}

/** A check that could not run has not passed. */
export function passesMembership({ review }: Reviewed): boolean {
  return review.checks.some(({ id, status }) => id === 'membership' && status === 'pass');
}

/** Runs each setting from the recipe's up, until membership passes or none is left. Gives every run. */
export function searchProtection<Run extends Reviewed>(
  recipe: Recipe,
  run: (recipe: Recipe) => Run,
): Run[] {
  const made = run(recipe);
  const protection = strongerProtection(recipe);
  if (!protection || passesMembership(made)) return [made];
  return [made, ...searchProtection({ ...recipe, protection }, run)];
}
