import { basename } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { quoted } from '../../wording/text.ts';

type Action = 'read' | 'write';

const LOCKED = 'another program has it open. Close it there and try again.';
const FULL = 'the disk is full. Free some space, or choose another disk.';
export const NO_FOLDER = 'its folder does not exist. Choose another folder.';
const NO_FILE = 'there is no such file. Check its name and its folder.';
const NOT_MINE = 'you do not have permission. Ask for access, or copy it to a folder of your own.';
const PROTECTED =
  'it is read-only, open in another program or in a protected folder. Close it, or choose another name or folder.';

const CAUSES: Record<Action, Partial<Record<string, string>>> = {
  read: {
    ENOENT: NO_FILE,
    ENOTDIR: NO_FILE,
    EACCES: NOT_MINE,
    EPERM: NOT_MINE,
    EBUSY: LOCKED,
    EISDIR: 'it is a folder. Choose a file.',
  },
  write: {
    ENOENT: NO_FOLDER,
    ENOTDIR: NO_FOLDER,
    EACCES: PROTECTED,
    EPERM: PROTECTED,
    EBUSY: LOCKED,
    ENOSPC: FULL,
    EDQUOT: FULL,
    EFBIG: 'it is larger than this disk allows. Choose another disk.',
    EROFS: 'the disk is read-only. Choose another folder.',
    ENAMETOOLONG: 'its name is too long. Choose a shorter one.',
  },
};

export function cannot(action: Action, path: string, cause: string): InputError {
  return new InputError(`Cannot ${action} ${quoted(basename(path))}: ${cause}`);
}

/** Runs `work`, and puts any complaint of the operating system into the steward's words. */
export async function explained<T>(
  action: Action,
  path: string,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    const other = `the system reported ${code}. Check the disk and try again.`;
    throw cannot(action, path, CAUSES[action][code] ?? other);
  }
}
