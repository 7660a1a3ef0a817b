import { AsyncLocalStorage } from 'node:async_hooks';
import { availableParallelism } from 'node:os';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { Pool, type ThreadScripts } from './pool.ts';
import type { Task, Workload } from './task.ts';

/** Each further thread holds a batch in memory, and the steps that one thread does soon dominate. */
const MOST_BY_DEFAULT = 8;
export const MOST_THREADS = 64;
/** A worker takes about as long to start as this many cells take to anonymize. */
const FEWEST_CELLS = 100_000;

interface Scope {
  readonly threads: number;
  readonly scripts: ThreadScripts;
  pool?: Pool;
  /** During a job all threads have work, so a task within a task stays on its thread. */
  isBusy: boolean;
}

const scopes = new AsyncLocalStorage<Scope>();

export const defaultThreads = (): number => Math.min(availableParallelism(), MOST_BY_DEFAULT);

/** Lets all that `work` calls use so many threads. They start when first needed, and end with it. */
export async function usingThreads<T>(
  threads: number,
  scripts: ThreadScripts,
  work: () => T | Promise<T>,
): Promise<T> {
  const scope: Scope = { threads, scripts, isBusy: false };
  try {
    return await scopes.run(scope, work);
  } finally {
    scope.isBusy = true;
    scope.pool?.close();
  }
}

export function hasOtherThreads(): boolean {
  const scope = scopes.getStore();
  return scope !== undefined && !scope.isBusy && scope.threads > 1;
}

/** The outputs of the task's parts, in their order. They are the same on any number of threads. */
export function runParts<Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  { parts, cells }: Workload,
  progress: Progress = noProgress,
): Output[] {
  const scope = scopes.getStore();
  if (!scope || !hasOtherThreads() || parts < 2 || cells < FEWEST_CELLS) {
    const run = task.prepare(input);
    return Array.from({ length: parts }, (_, part) => {
      const own = partOf(progress, part / parts, (part + 1) / parts);
      own(0);
      return run(part, own);
    });
  }
  scope.pool ??= new Pool(scope.threads, scope.scripts);
  scope.isBusy = true;
  try {
    return scope.pool.run(task, input, parts, progress);
  } finally {
    scope.isBusy = false;
  }
}
