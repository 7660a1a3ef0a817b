import { rm } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';

const LOCKED = ['EBUSY', 'EPERM', 'EACCES'];
const WAITS_MS = [50, 100, 200, 400, 800];

/** On Windows a virus scanner or a sync client holds a file for a moment after it changes. */
export async function despiteBriefLock<T>(work: () => Promise<T>, codes = LOCKED): Promise<T> {
  for (const wait of WAITS_MS) {
    try {
      return await work();
    } catch (error) {
      if (!codes.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await setTimeout(wait);
    }
  }
  return work();
}

/** Removes a temporary file. It never throws, so it never hides the error that it clears up after. */
export async function discard(path: string): Promise<void> {
  await despiteBriefLock(() => rm(path, { force: true })).catch(() => undefined);
}
