import { copyFile, rename, rm } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { quoted } from '../../wording/text.ts';
import { statIfThere, temporaryBeside, writeFileAtomic } from '../files.ts';
import { despiteBriefLock, discard } from './brief-lock.ts';

export type FileWriter = typeof writeFileAtomic;

interface Written {
  readonly path: string;
  /** The copy of what was there before. */
  readonly kept: string;
  readonly wasThere: boolean;
}

/** Undoes every write that it can, and says for each of the others what is left to do. */
async function rollBack(written: readonly Written[]): Promise<string[]> {
  const remedies: string[] = [];
  for (const { path, kept, wasThere } of written) {
    try {
      await despiteBriefLock(() => (wasThere ? rename(kept, path) : rm(path, { force: true })));
    } catch {
      const name = quoted(basename(path));
      remedies.push(
        wasThere
          ? `${name} could not be put back as it was. Replace it with the hidden file ${quoted(basename(kept))} in its folder.`
          : `The new file ${name} could not be removed again. Delete it.`,
      );
    }
  }
  return remedies;
}

/** Runs `work` with a writer that keeps what it replaces, and puts that back if `work` throws. */
export async function allOrNothing<T>(work: (write: FileWriter) => Promise<T>): Promise<T> {
  const written: Written[] = [];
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
    const remedies = await rollBack(written);
    if (remedies.length === 0) throw error;
    const cause = error instanceof InputError ? error.message : 'The writing was not finished.';
    throw new InputError([cause, ...remedies].join(' '), { cause: error });
  }
  await Promise.all(written.map(({ kept }) => discard(kept)));
  return result;
}
