import { shuffling } from '../anonymize/field.ts';
import { batches } from '../anonymize/realistic/batch.ts';
import { conditionals } from '../anonymize/realistic/model/conditional.ts';
import { margins } from '../anonymize/realistic/variables.ts';
import { laterRows } from '../anonymize/units/later-rows.ts';
import { splitting } from '../formats/text/split-in-stretches.ts';
import { spellingRows } from '../formats/text/write-text.ts';
import { checking } from '../review/run-checks.ts';
import type { Task } from '../threads/task.ts';

/** All that a worker thread can be asked to do. */
export const TASKS: readonly Task<never, unknown>[] = [
  splitting,
  shuffling,
  margins,
  conditionals,
  batches,
  laterRows,
  checking,
  spellingRows,
];
