import { examineRecord, type AuditRecord } from '../audit/record.ts';
import { InputError } from '../base/errors.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import { sha256OfFile } from '../formats/files.ts';
import { quoted } from '../wording/text.ts';
import type { WrittenFile } from './evidence.ts';
import { reproduce } from './reproduce.ts';
import { step, type VerifyStep } from './verify-step.ts';

interface VerifyFiles {
  readonly releasePath: string;
  /** The source. With it, the run and its review are repeated. */
  readonly originalPath?: string;
}

export interface Verification {
  /** No step failed. */
  readonly ok: boolean;
  /** Always these five: record, release, source, reproduction, review. */
  readonly steps: readonly VerifyStep[];
  /** Set where a release of an earlier version fares worse in today's review than it did in its own. */
  readonly warning?: string;
}

const SOURCE_STEPS = ['source', 'reproduction', 'review'] as const;

async function hashed(path: string): Promise<WrittenFile> {
  return { path, sha256: await sha256OfFile(path) };
}

function fileStep(id: 'release' | 'source', record: AuditRecord, file: WrittenFile): VerifyStep {
  const { name, sha256 } = record[id];
  return file.sha256 === sha256
    ? step(id, 'pass', `The file is the recorded ${id}, byte for byte.`)
    : step(
        id,
        'fail',
        `The file is not the recorded ${id}, ${quoted(name)}: its SHA-256 differs. It is another file, or it was changed or saved again.`,
      );
}

async function fileSteps(
  record: AuditRecord | undefined,
  release: WrittenFile,
  source: WrittenFile | undefined,
  progress: Progress,
): Promise<VerifyStep[]> {
  if (!record) {
    return (['release', ...SOURCE_STEPS] as const).map((id) =>
      step(id, 'skipped', 'The record cannot be read.'),
    );
  }
  const withSource = source
    ? [
        fileStep('source', record, source),
        ...(await reproduce(record, source.path, release, progress)),
      ]
    : SOURCE_STEPS.map((id) => step(id, 'skipped', 'The source was not given.'));
  return [fileStep('release', record, release), ...withSource];
}

/**
 * Checks a release against its record. A mismatch, a damaged record included, is a failed step;
 * only a file that cannot be opened, or a record of a newer format, is an `InputError`.
 */
export async function verifyRecord(
  recordText: string,
  { releasePath, originalPath }: VerifyFiles,
  progress: Progress = noProgress,
): Promise<Verification> {
  const reading = examineRecord(recordText);
  if (reading.state === 'newer') throw new InputError(reading.problem);
  const release = await hashed(releasePath);
  const source = originalPath === undefined ? undefined : await hashed(originalPath);
  const steps = [
    reading.state === 'intact'
      ? step('record', 'pass', `The record matches its digest, ${reading.record.digest}.`)
      : step('record', 'fail', reading.problem),
    ...(await fileSteps(reading.record, release, source, progress)),
  ];
  const warning = steps.find((each) => each.warning)?.warning;
  return { ok: steps.every(({ status }) => status !== 'fail'), steps, ...(warning && { warning }) };
}
