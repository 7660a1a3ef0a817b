import { examineRecord, type RecordReading } from '../audit/record.ts';
import { InputError } from '../base/errors.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { archivedVerifier } from './archived-engines.ts';
import { reviewToday } from './review-today.ts';
import { fileSteps, hashed } from './verify-files.ts';
import { layoutProblem, signatureStep, type Trust } from './verify-signature.ts';
import { step, type Verification, type VerifyFiles, type VerifyStep } from './verify-step.ts';

export type { Verification };

/** A verification, and for a reproduced release of an archived method, what today's checks say of its file. */
export type Examination = Verification & { readonly today?: string };

function recordStep(reading: RecordReading, text: string): VerifyStep {
  if (reading.state !== 'intact') return step('record', 'fail', reading.problem);
  const problem = reading.record.signature && layoutProblem(text, 'record');
  return problem
    ? step('record', 'fail', problem)
    : step('record', 'pass', `The record matches its digest, ${reading.record.digest}.`);
}

async function verifyCurrent(
  reading: RecordReading,
  recordText: string,
  files: VerifyFiles,
  progress: Progress,
): Promise<Verification> {
  const { releasePath, originalPath } = files;
  const release = await hashed(releasePath);
  const source = originalPath === undefined ? undefined : await hashed(originalPath);
  const steps = [
    recordStep(reading, recordText),
    ...(await fileSteps(reading.record, release, source, files, progress)),
  ];
  const warning = steps.find((each) => each.warning)?.warning;
  return { ok: steps.every(({ status }) => status !== 'fail'), steps, ...(warning && { warning }) };
}

async function examineFiles(
  recordText: string,
  files: VerifyFiles,
  progress: Progress,
): Promise<Examination> {
  const reading = examineRecord(recordText);
  if (reading.state === 'newer') throw new InputError(reading.problem);
  const { record } = reading;
  const verifyArchived = record && archivedVerifier(record.methodVersion);
  if (!verifyArchived) return verifyCurrent(reading, recordText, files, progress);

  const verification = await verifyArchived(recordText, files, partOf(progress, 0, 0.7));
  const { releasePath, originalPath } = files;
  if (originalPath === undefined || !isReproduced(verification)) return verification;
  const reviewing = partOf(progress, 0.7, 1, 'Reviewing by today’s checks');
  const today = await reviewToday(record, { releasePath, originalPath }, reviewing);
  const warning = verification.warning ?? today.warning;
  return { ...verification, ...(warning && { warning }), today: today.summary };
}

export async function examineRelease(
  recordText: string,
  given: VerifyFiles & Trust,
  progress: Progress = noProgress,
): Promise<Examination> {
  const { ok, steps, ...rest } = await examineFiles(recordText, given, progress);
  const signature = signatureStep(recordText, 'record', given);
  return { ok: ok && signature.status !== 'fail', steps: [...steps, signature], ...rest };
}

function isReproduced({ steps }: Verification): boolean {
  return steps.some(({ id, status }) => id === 'reproduction' && status === 'pass');
}

/** What programs rely on. Those written before signatures take a skipped step for a missing source. */
export function verificationOf({ ok, steps: all, warning }: Examination): Verification {
  const steps = all.filter(({ id, status }) => id !== 'signature' || status !== 'skipped');
  return { ok, steps, ...(warning && { warning }) };
}

/**
 * Checks a release against its record. A mismatch, a damaged record included, is a failed step;
 * only a file that cannot be opened, or a record of a newer format, is an `InputError`.
 */
export async function verifyRecord(
  recordText: string,
  files: VerifyFiles & Trust,
  progress: Progress = noProgress,
): Promise<Verification> {
  return verificationOf(await examineRelease(recordText, files, progress));
}
