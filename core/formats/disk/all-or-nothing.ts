import { copyFile, rename, rm } from 'node:fs/promises';
import { statIfThere, temporaryBeside, writeFileAtomic } from '../files.ts';
import { despiteBriefLock, discard } from './brief-lock.ts';
import { explained } from './file-errors.ts';

export type FileWriter = typeof writeFileAtomic;

/** Runs `work` with a writer that keeps what it replaces, and puts that back if `work` throws. */
export async function allOrNothing<T>(work: (write: FileWriter) => Promise<T>): Promise<T> {
  const written: { path: string; kept: string; wasThere: boolean }[] = [];
  const write: FileWriter = async (path, content, options) => {
    const kept = temporaryBeside(path);
    let wasThere = false;
    const beforeRename = async (): Promise<void> => {
      await options?.beforeRename?.();
      wasThere = (await statIfThere(path)) !== null;
      // Not a hard link: Windows would lock it along with the file, and it could not be removed.
      if (wasThere) await despiteBriefLock(() => copyFile(path, kept));
    };
    try {
      await writeFileAtomic(path, content, { ...options, beforeRename });
    } catch (error) {
      await discard(kept);
      throw error;
    }
    written.unshift({ path, kept, wasThere });
  };
  let result: T;
  try {
    result = await work(write);
  } catch (error) {
    for (const { path, kept, wasThere } of written)
      await explained('write', path, () =>
        despiteBriefLock(() => (wasThere ? rename(kept, path) : rm(path))),
      );
    throw error;
  }
  await Promise.all(written.map(({ kept }) => discard(kept)));
  return result;
}
