import type { Command } from 'commander';
import { InputError } from '../../base/errors.ts';
import type { ReviewOptions } from '../../review/finding.ts';
import { repeatable } from './parsers.ts';

export interface ReviewFlags {
  readonly secret?: string;
  readonly known?: string[];
  readonly outcome?: string;
  readonly predictor?: string[];
}

export function addReviewFlags(command: Command): void {
  command
    .optionsGroup('Review (chosen for you where absent):')
    .option('--secret <column>', 'what an attacker tries to learn')
    .option('--known <column>', 'what an attacker knows; repeat for more', repeatable(String))
    .option('--outcome <column>', 'the outcome of the regression to compare')
    .option('--predictor <column>', 'its predictor; repeat for more', repeatable(String));
}

export function reviewOptionsOf({ secret, known, outcome, predictor }: ReviewFlags): ReviewOptions {
  if (secret !== undefined && known?.includes(secret)) {
    throw new InputError('The secret cannot also be known. Leave it out of --known.');
  }
  if (outcome !== undefined && predictor) {
    return { secret, known, regression: { outcome, predictors: predictor } };
  }
  if (outcome !== undefined || predictor) {
    throw new InputError(
      'A regression needs both --outcome and --predictor. Give both or neither.',
    );
  }
  return { secret, known };
}
