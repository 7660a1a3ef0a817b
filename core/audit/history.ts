import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import type { FileWriter } from '../formats/disk/all-or-nothing.ts';
import { ensureFolder, listFolder, readTextFile, writeFileAtomic } from '../formats/files.ts';
import { chainProblems, type Head, type StoredEntry } from './chain.ts';
import {
  examineRecord,
  hex256,
  jsonOrNull,
  recordText,
  type AuditRecord,
  type UnsealedRecord,
} from './record.ts';
import { signedAndSealed, type SigningKey } from './signature.ts';

interface HistoryEntry {
  /** Counts from 1, in the order of export. */
  readonly position: number;
  readonly record: AuditRecord;
  /** False where the record was edited: it is listed, but is no evidence. */
  readonly intact: boolean;
}

export interface History {
  /** Oldest first. */
  readonly entries: readonly HistoryEntry[];
  /** One sentence for each sign of damage. */
  readonly problems: readonly string[];
  /** Set where the record of some release is gone, or cannot be read. */
  readonly hasLostEntries?: true;
}

const HEAD_FILE = 'head.json';
const ENTRY_FILE = /^(\d{6,9})-[0-9a-f]{8}\.json$/;
const HEAD_FORMAT = { format: 'spectral-anonymizer-history', version: 1 } as const;
const NEWER =
  'The history was written by a newer version. Update Spectral Anonymizer to check it or add to it.';

const headSchema = z.object({
  format: z.literal(HEAD_FORMAT.format),
  version: z.literal(HEAD_FORMAT.version),
  position: z.int().min(1),
  digest: hex256,
});
const newerHeadSchema = z.object({ version: z.int().gt(HEAD_FORMAT.version) });

/** A file that cannot be read counts as damaged, and does not keep the others from being read. */
async function textOrNothing(path: string): Promise<string> {
  try {
    return await readTextFile(path);
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}

async function readHead(folder: string): Promise<{ head?: Head; isNewer: boolean }> {
  const stored = jsonOrNull(await textOrNothing(join(folder, HEAD_FILE)));
  return {
    head: headSchema.safeParse(stored).data,
    isNewer: newerHeadSchema.safeParse(stored).success,
  };
}

async function entryFiles(folder: string): Promise<{ position: number; path: string }[]> {
  return (await listFolder(folder))
    .filter((name) => ENTRY_FILE.test(name))
    .map((name) => ({ position: parseInt(name, 10), path: join(folder, name) }))
    .sort((a, b) => a.position - b.position);
}

export async function readHistory(folder: string): Promise<History> {
  const stored: StoredEntry[] = [];
  for (const { position, path } of await entryFiles(folder)) {
    stored.push({ position, ...examineRecord(await textOrNothing(path)) });
  }
  const entries = stored.flatMap(({ position, record, state }) =>
    record ? [{ position, record, intact: state === 'intact' }] : [],
  );
  const { head, isNewer } = await readHead(folder);
  const last = Math.max(head?.position ?? 0, stored.at(-1)?.position ?? 0);
  const hasLostEntries =
    entries.length < stored.length || new Set(entries.map(({ position }) => position)).size < last;
  return {
    entries,
    problems: isNewer ? [NEWER] : chainProblems(stored, head),
    ...(hasLostEntries && { hasLostEntries }),
  };
}

/** Goes on from what the head remembers, so that a new entry never covers up a lost one. */
async function nextLink(folder: string): Promise<NonNullable<AuditRecord['chain']>> {
  const { head, isNewer } = await readHead(folder);
  if (isNewer) throw new InputError(NEWER);
  const last = (await entryFiles(folder)).at(-1);
  if (!head) return { position: (last?.position ?? 0) + 1, previous: null };
  if (!last || last.position <= head.position) {
    return { position: head.position + 1, previous: head.digest };
  }
  // The last export was cut short between its entry and the head.
  const { record } = examineRecord(await textOrNothing(last.path));
  return { position: last.position + 1, previous: record?.digest ?? null };
}

/** Seals the record as the next link of the chain. Each entry is a record file like any other. */
export async function addToHistory(
  folder: string,
  content: UnsealedRecord,
  write: FileWriter = writeFileAtomic,
  signingKey?: SigningKey,
): Promise<AuditRecord> {
  await ensureFolder(folder);
  const chain = await nextLink(folder);
  const record = signedAndSealed({ ...content, chain }, signingKey);
  // The digest in the name keeps two exports at the same moment from overwriting each other.
  const name = `${String(chain.position).padStart(6, '0')}-${record.digest.slice(0, 8)}.json`;
  await write(join(folder, name), recordText(record), { confidential: true });
  const head = JSON.stringify({ ...HEAD_FORMAT, position: chain.position, digest: record.digest });
  await write(join(folder, HEAD_FILE), `${head}\n`, { confidential: true });
  return record;
}
