import type { Command } from 'commander';
import { InputError } from '../../base/errors.ts';
import type { EventChoice, ReviewOptions } from '../../review/finding.ts';
import { repeatable } from './parsers.ts';

export interface ReviewFlags {
  readonly secret?: string;
  readonly known?: string[];
  readonly outcome?: string;
  readonly predictor?: string[];
  readonly event?: EventChoice | false;
}

function eventChoice(text: string): EventChoice {
  const at = text.lastIndexOf('=');
  return at < 0
    ? { column: text }
    : { column: text.slice(0, at), value: text.slice(at + 1).trim() };
}

export function addReviewFlags(command: Command): void {
  command
    .optionsGroup('Review (chosen for you where absent):')
    .option('--secret <column>', 'what an attacker tries to learn')
    .option('--known <column>', 'what an attacker knows; repeat for more', repeatable(String))
    .option('--outcome <column>', 'the outcome of the regression to compare')
    .option('--predictor <column>', 'its predictor; repeat for more', repeatable(String))
    .option('--event <column[=value]>', 'the event that the outcome is the time until', eventChoice)
    .option('--no-event', 'the outcome is no such time, whatever its name');
}

export function reviewOptionsOf({
  secret,
  known,
  outcome,
  predictor,
  event,
}: ReviewFlags): ReviewOptions {
  if (secret !== undefined && known?.includes(secret)) {
    throw new InputError('The secret cannot also be known. Leave it out of --known.');
  }
  if (outcome !== undefined && predictor) {
    if (event && [outcome, ...predictor].includes(event.column))
      throw new InputError(
        'The event cannot also be the outcome or a predictor. Give the time as --outcome.',
      );
    const regression = { outcome, predictors: predictor, event: event === false ? null : event };
    return { secret, known, regression };
  }
  if (outcome !== undefined || predictor || event !== undefined) {
    throw new InputError(
      'A regression needs both --outcome and --predictor. Give both or neither.',
    );
  }
  return { secret, known };
}
