import { firstRows } from '../anonymize/draw/first-rows.ts';
import { laterRows } from '../anonymize/draw/later-rows.ts';
import { gathering } from '../anonymize/field.ts';
import { conditionals } from '../anonymize/fit/conditional.ts';
import { encoding } from '../anonymize/fit/fit-table.ts';
import { margins } from '../anonymize/fit/variables.ts';
import { splitting } from '../formats/text/split-in-stretches.ts';
import { spellingRows } from '../formats/text/write-text.ts';
import { checking } from '../review/run-checks.ts';
import type { Task } from '../threads/task.ts';

/** All that a worker thread can be asked to do. */
export const TASKS: readonly Task<never, unknown>[] = [
  splitting,
  gathering,
  margins,
  encoding,
  conditionals,
  firstRows,
  laterRows,
  checking,
  spellingRows,
];
