import { setTimeout } from 'node:timers/promises';

const LOCKED = ['EBUSY', 'EPERM', 'EACCES'];
const WAITS_MS = [50, 100, 200, 400, 800];

/** On Windows a virus scanner or a sync client holds a file for a moment after it changes. */
export async function despiteBriefLock<T>(work: () => Promise<T>): Promise<T> {
  for (const wait of WAITS_MS) {
    try {
      return await work();
    } catch (error) {
      if (!LOCKED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await setTimeout(wait);
    }
  }
  return work();
}
