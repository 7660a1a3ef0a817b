import { CancelledError } from '../base/errors.ts';
import type { Progress } from '../base/progress.ts';
import { sharedArray } from './shared-memory.ts';

/** One run of a task, as every thread sees it. Threads count from 1, which is the caller. */
export interface Job {
  readonly id: number;
  readonly task: string;
  readonly input: unknown;
  /** The thread that took each part; 0 while none has. */
  readonly owners: Int32Array;
  /** How far each part has come. */
  readonly fractions: Float32Array;
  /** Its one entry turns 1 when the caller no longer waits. */
  readonly ended: Int32Array;
}

/** What a worker sends back for each part that it took. */
export type Reply = { readonly job: number; readonly part: number } & (
  { readonly output: unknown } | { readonly error: unknown; readonly isInputError: boolean }
);

export const CALLER = 1;

export function newJob(id: number, task: string, input: unknown, parts: number): Job {
  return {
    id,
    task,
    input,
    owners: sharedArray<Int32Array>(Int32Array, parts),
    fractions: sharedArray<Float32Array>(Float32Array, parts),
    ended: sharedArray<Int32Array>(Int32Array, 1),
  };
}

/** Takes each part that is still free when the thread gets to it, so that no thread stands idle. */
export function* takeParts({ owners, ended }: Job, thread: number): Generator<number> {
  for (let part = 0; part < owners.length && !Atomics.load(ended, 0); part++)
    if (Atomics.compareExchange(owners, part, 0, thread) === 0) yield part;
}

/** A worker's progress, which ends its part once the caller has cancelled or failed. */
export function progressOfPart({ fractions, ended }: Job, part: number): Progress {
  return (fraction) => {
    if (Atomics.load(ended, 0)) throw new CancelledError();
    fractions[part] = fraction;
  };
}
