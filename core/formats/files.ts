import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { access, mkdir, open, readdir, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { despiteBriefLock, discard } from './disk/brief-lock.ts';
import { cannot, explained, NO_FOLDER } from './disk/file-errors.ts';
import { withInputFile } from './disk/input-file.ts';

const MOST_TEXT_BYTES = 256 * 2 ** 20;

interface WriteOptions {
  /** Files that must not be replaced, under any of their names. */
  readonly protect?: readonly string[];
  /** Only the owner may read the file. */
  readonly confidential?: boolean;
  /** Awaited when the content is on the disk. If it throws, the target stays as it was. */
  readonly beforeRename?: () => Promise<void>;
}

/** Spelled out, so that the library's types do not need Node's. */
interface FileFacts extends Readonly<Record<'ino' | 'dev' | 'mode' | 'mtimeMs', bigint>> {
  isFile(): boolean;
  isDirectory(): boolean;
}

export function statIfThere(path: string): Promise<FileFacts | null> {
  return stat(path, { bigint: true }).catch(() => null);
}

/** As the usual disks of these systems do. */
const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

/** Where a file is or will be, with any link among its folders followed. */
async function placeOf(path: string): Promise<string> {
  const folder = await realpath(dirname(path)).catch(() => resolve(dirname(path)));
  const place = join(folder, basename(path));
  return IGNORES_CASE ? place.toLowerCase() : place;
}

async function isSameFile(path: string, other: string): Promise<boolean> {
  if ((await placeOf(path)) === (await placeOf(other))) return true;
  const [a, b] = await Promise.all([statIfThere(path), statIfThere(other)]);
  // Some network drives number every file 0.
  return a !== null && b !== null && a.ino !== 0n && a.ino === b.ino && a.dev === b.dev;
}

/** Refuses a target that cannot or must not be written, before any work is spent on it. */
export async function checkTarget(path: string, protect: readonly string[] = []): Promise<void> {
  const refuse = (cause: string): Error => cannot('write', path, `${cause} Choose another name.`);
  for (const other of protect) {
    if (await isSameFile(path, other)) {
      throw refuse('that would overwrite the source, or another file that this run needs.');
    }
  }
  const existing = await statIfThere(path);
  if (existing?.isDirectory()) throw refuse('it is a folder.');
  if (existing && !existing.isFile()) throw refuse('it is not an ordinary file.');
  // A rename would replace a read-only file without complaint.
  if (existing && (existing.mode & 0o222n) === 0n) throw refuse('it is read-only.');
  if ((await statIfThere(dirname(path)))?.isDirectory() === false)
    throw cannot('write', path, NO_FOLDER);
  await explained('write', path, () => access(dirname(path), constants.W_OK));
}

export function temporaryBeside(path: string): string {
  return join(dirname(path), `.${randomBytes(8).toString('hex')}.part`);
}

/** Writes under a temporary name and renames, so that a failure leaves the target as it was. */
export async function writeFileAtomic(
  path: string,
  content: string | Uint8Array | AsyncIterable<Uint8Array>,
  { protect, confidential, beforeRename }: WriteOptions = {},
): Promise<void> {
  await checkTarget(path, protect);
  const temporary = temporaryBeside(path);
  await explained('write', path, async () => {
    const handle = await open(temporary, 'wx', confidential ? 0o600 : 0o666);
    try {
      await writeFile(handle, content)
        .then(() => handle.sync())
        .finally(() => handle.close());
      await beforeRename?.();
      await despiteBriefLock(() => rename(temporary, path));
    } catch (error) {
      await discard(temporary);
      throw error;
    }
  });
}

/** A recipe, record or key, also where Notepad or PowerShell saved it with a byte-order mark. */
export function readTextFile(path: string): Promise<string> {
  return withInputFile(path, async (file) => {
    if (file.size > MOST_TEXT_BYTES) {
      throw cannot('read', path, 'it is too large to be the right file. Check its name.');
    }
    const bytes = await file.bytes(0, file.size);
    const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
    return new TextDecoder(encoding).decode(bytes);
  });
}

export function sha256OfFile(path: string): Promise<string> {
  return withInputFile(path, (file) => file.sha256());
}

/** A folder that it has to make is open to its owner alone. */
export async function ensureFolder(path: string): Promise<void> {
  await explained('write', path, () => mkdir(path, { recursive: true, mode: 0o700 }));
}

/** The names in a folder, sorted; none where the folder does not exist. */
export async function listFolder(path: string): Promise<string[]> {
  if ((await statIfThere(path)) === null) return [];
  return (await explained('read', path, () => readdir(path))).sort();
}
