import { fileURLToPath } from 'node:url';
import { InputError } from '../base/errors.ts';
import { defaultThreads, MOST_THREADS, usingThreads } from '../threads/threads.ts';

const pathOf = (script: string): string => fileURLToPath(new URL(script, import.meta.url));

/**
 * Runs `work` with long steps spread over so many threads; where undefined, one for each core, up
 * to eight. Results are the same as on one thread, and synchronous functions stay synchronous.
 */
export async function withThreads<T>(
  threads: number | undefined,
  work: () => T | Promise<T>,
): Promise<T> {
  const count = threads ?? defaultThreads();
  if (!Number.isInteger(count) || count < 1 || count > MOST_THREADS)
    throw new InputError(`${count} is no number of threads. Choose from 1 to ${MOST_THREADS}.`);
  const scripts = {
    supervisor: pathOf('../threads/supervisor.js'),
    worker: pathOf('../workflow/worker.js'),
  };
  return usingThreads(count, scripts, work);
}
