import { InputError } from '../base/errors.ts';
import type { Recipe, Variant } from '../recipe/recipe.ts';
import { ranked } from '../stats/lists.ts';
import { SEVERITY } from './check.ts';
import type { Review } from './finding.ts';
import { privacyVerdict } from './verdict.ts';

interface Candidate {
  readonly recipe: Recipe;
  readonly review: Review;
}

/** Scores move by about this much from one key to the next, so a smaller lead is no reason. */
const NOISE = 0.03;
/** O keeps nothing of any row, P keeps each component's scores, and J keeps them row by row. */
const CAUTION_ORDER: readonly Variant[] = ['O', 'P', 'J'];

/** The run to export: by privacy verdict, then by verdict, then by scores, then by variant. */
export function recommend(runs: readonly Candidate[]): { index: number; reason: string } {
  if (runs.length === 0) throw new InputError('There is no run to compare. Run a recipe first.');
  const safest = best(runs, ({ review }) => -SEVERITY[privacyVerdict(review.checks)]);
  const soundest = best(safest, ({ review }) => -SEVERITY[review.verdict]);
  const leading = best(
    soundest,
    ({ review }) => review.scores.privacy + review.scores.utility,
    NOISE,
  );
  const [chosen] = ranked(leading, ({ recipe }) => -CAUTION_ORDER.indexOf(recipe.variant));
  const index = runs.indexOf(chosen);

  if (chosen.review.verdict === 'stop') {
    return {
      index,
      reason: 'No run is fit to share. This one comes closest: try the remedies in its review.',
    };
  }
  if (runs.length === 1) return { index, reason: 'It is the only run so far.' };
  if (safest.length === 1)
    return { index, reason: 'It does better in the privacy checks than any other run.' };
  if (soundest.length === 1) {
    return {
      index,
      reason:
        'No run does better in the privacy checks, and it alone passes every other check too.',
    };
  }
  if (leading.length === 1) {
    return {
      index,
      reason:
        'Of the runs with the best verdict, it has the best balance of privacy and usefulness.',
    };
  }
  const tie = 'The best runs differ by no more than chance';
  const reason =
    chosen.recipe.variant === 'O'
      ? `${tie}, and variant O is the one that keeps nothing of any single row.`
      : `${tie}, and none keeps less of each row than this one.`;
  return { index, reason };
}

function best(
  runs: readonly Candidate[],
  merit: (run: Candidate) => number,
  slack = 0,
): Candidate[] {
  const top = Math.max(...runs.map(merit));
  return ranked(runs, merit).filter((run) => merit(run) >= top - slack);
}
