import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../core/base/errors.ts';
import type { Progress } from '../../core/base/progress.ts';
import { discard } from '../../core/formats/disk/brief-lock.ts';
import { withInputFile } from '../../core/formats/disk/input-file.ts';
import {
  ensureFolder,
  listFolder,
  statIfThere,
  writeFileAtomic,
} from '../../core/formats/files.ts';
import { draftSchema, type Draft } from '../protocol/draft.ts';

const MOST_DRAFTS = 20;
const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/**
 * A recipe can spell values of its source: labels, codes, bounds, conditions. So a draft is encrypted
 * with a key that only the source's own bytes give, and tells nothing to anyone who lacks them.
 */
export interface DraftKey {
  readonly fileName: string;
  readonly secret: Buffer;
}

/** The source's plain SHA-256 would not do as the secret, since records and recipes hold it. */
export function draftKeyOf(path: string, sha256: string, progress: Progress): Promise<DraftKey> {
  return withInputFile(path, async (file) => {
    const plain = createHash('sha256');
    const secret = createHash('sha256').update('Spectral Anonymizer draft\0');
    for await (const chunk of file.chunks(progress)) {
      plain.update(chunk);
      secret.update(chunk);
    }
    if (plain.digest('hex') !== sha256) {
      throw new InputError('The source file has changed since it was opened. Open it again.');
    }
    const bytes = secret.digest();
    return { secret: bytes, fileName: createHash('sha256').update(bytes).digest('hex') };
  });
}

async function forgetOldest(folder: string, kept: string): Promise<void> {
  const others = (await listFolder(folder)).filter((name) => name !== kept);
  const dated = await Promise.all(
    others.map(async (name) => {
      const path = join(folder, name);
      return { path, time: Number((await statIfThere(path))?.mtimeMs ?? 0) };
    }),
  );
  dated.sort((a, b) => b.time - a.time);
  for (const { path } of dated.slice(MOST_DRAFTS - 1)) await discard(path);
}

export async function saveDraft(folder: string, key: DraftKey, draft: Draft): Promise<void> {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key.secret, nonce);
  const sealed = [cipher.update(JSON.stringify(draft)), cipher.final()];
  await ensureFolder(folder);
  const bytes = Buffer.concat([nonce, ...sealed, cipher.getAuthTag()]);
  await writeFileAtomic(join(folder, key.fileName), bytes, { confidential: true });
  await forgetOldest(folder, key.fileName);
}

/** Null also for a draft that is damaged, or that a later version wrote: it must not bar the source. */
export async function loadDraft(folder: string, key: DraftKey): Promise<Draft | null> {
  try {
    const bytes = await readFile(join(folder, key.fileName));
    const decipher = createDecipheriv(CIPHER, key.secret, bytes.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    const opened = [decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()];
    return draftSchema.parse(JSON.parse(Buffer.concat(opened).toString()));
  } catch {
    return null;
  }
}

export function forgetDraft(folder: string, key: DraftKey): Promise<void> {
  return discard(join(folder, key.fileName));
}
