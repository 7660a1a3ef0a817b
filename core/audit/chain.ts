import type { RecordReading } from './record.ts';

/** The last link of the chain, kept apart so that the loss of the newest entries shows too. */
export interface Head {
  readonly position: number;
  readonly digest: string;
}

/** A file of the history, at the position that its name gives. */
export type StoredEntry = RecordReading & { readonly position: number };

const FAULTS = {
  edited: 'was changed after it was written',
  broken: 'is damaged and cannot be read',
  newer: 'was written by a newer version. Update Spectral Anonymizer to read it',
};

function missingBetween(after: number, before: number): string[] {
  const [first, last] = [after + 1, before - 1];
  if (first > last) return [];
  return [
    first === last ? `Entry ${first} is missing.` : `Entries ${first} to ${last} are missing.`,
  ];
}

function entryProblems(entry: StoredEntry, before: StoredEntry | undefined): string[] {
  const { position } = entry;
  if (entry.state !== 'intact') return [`Entry ${position} ${FAULTS[entry.state]}.`];
  const { chain } = entry.record;
  if (chain?.position !== position) return [`Entry ${position} was written for another place.`];
  if (before?.position === position) return [`There is more than one entry ${position}.`];
  if (position > 1 && chain.previous === null) {
    return [`The history was damaged when entry ${position} was added: entries may be missing.`];
  }
  const follows = before?.position === position - 1 && before.state === 'intact';
  return follows && chain.previous !== before.record.digest
    ? [`Entry ${before.position} is not the one that entry ${position} was written after.`]
    : [];
}

function headProblems(entries: readonly StoredEntry[], head: Head | undefined): string[] {
  const last = entries.at(-1);
  if (!head) {
    return last ? ['The mark of the newest entry is lost: later entries may be missing.'] : [];
  }
  if (last?.position !== head.position) {
    return missingBetween(last?.position ?? 0, head.position + 1);
  }
  return last.state === 'intact' && last.record.digest !== head.digest
    ? [`Entry ${last.position} is not the one that was written last.`]
    : [];
}

/** Every sign that an entry was edited, removed, moved or replaced. `entries` are in order. */
export function chainProblems(entries: readonly StoredEntry[], head: Head | undefined): string[] {
  const alongTheChain = entries.flatMap((entry, i) => [
    ...missingBetween(entries[i - 1]?.position ?? 0, entry.position),
    ...entryProblems(entry, entries[i - 1]),
  ]);
  return [...alongTheChain, ...headProblems(entries, head)];
}
