import { basename, dirname, join } from 'node:path';
import { sourcesOf } from '../audit/earlier-releases.ts';
import { examineRecord, type AuditRecord, type RecordReading } from '../audit/record.ts';
import { InputError } from '../base/errors.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { sha256OfFile } from '../formats/files.ts';
import { quoted } from '../wording/text.ts';
import { archivedVerifier } from './archived-engines.ts';
import type { WrittenFile } from './evidence.ts';
import { linkedReleasePaths } from './release-files.ts';
import { reproduce } from './reproduce.ts';
import { reviewToday } from './review-today.ts';
import { layoutProblem, signatureStep, type Trust } from './verify-signature.ts';
import { step, type Verification, type VerifyFiles, type VerifyStep } from './verify-step.ts';

export type { Verification };

/** A verification, and for a reproduced release of an archived method, what today's checks say of its file. */
export type Examination = Verification & { readonly today?: string };

const SOURCE_STEPS = ['source', 'reproduction', 'review'] as const;

async function hashed(path: string): Promise<WrittenFile> {
  return { path, sha256: await sha256OfFile(path) };
}

type Recorded = Pick<AuditRecord['release'], 'name' | 'sha256'>;

/** `files` has one for each of `recorded`: the main file, and then those of the linked tables. */
function fileStep(
  id: 'release' | 'source',
  recorded: readonly Recorded[],
  files: readonly WrittenFile[],
): VerifyStep {
  const at = files.findIndex((file, position) => file.sha256 !== recorded[position].sha256);
  if (at < 0) {
    const count = new Set(files.map(({ path }) => path)).size;
    const subject = count > 1 ? `The ${count} files are` : 'The file is';
    return step(id, 'pass', `${subject} the recorded ${id}, byte for byte.`);
  }
  const subject = at === 0 ? 'The file' : quoted(basename(files[at].path));
  return step(
    id,
    'fail',
    `${subject} is not the recorded ${id}, ${quoted(recorded[at].name)}: its SHA-256 differs. It is another file, or it was changed or saved again.`,
  );
}

async function fileSteps(
  record: AuditRecord | undefined,
  release: WrittenFile,
  source: WrittenFile | undefined,
  { linkedPaths = [], excludePath }: VerifyFiles,
  progress: Progress,
): Promise<VerifyStep[]> {
  if (!record) {
    return (['release', ...SOURCE_STEPS] as const).map((id) =>
      step(id, 'skipped', 'The record cannot be read.'),
    );
  }
  const beside = linkedReleasePaths(record.recipe, release.path, record.release.format);
  const releases = [release, ...(await Promise.all(beside.map(hashed)))];
  const recorded = [record.release, ...(record.linked ?? []).map((table) => table.release)];
  const releaseStep = fileStep('release', recorded, releases);
  if (!source)
    return [
      releaseStep,
      ...SOURCE_STEPS.map((id) => step(id, 'skipped', 'The source was not given.')),
    ];
  const sources = [source, ...(await linkedSourceFiles(record, source, linkedPaths))];
  const sourcePaths = sources.map(({ path }) => path);
  const list = await listFile(record, excludePath);
  const inputs = [...sourcesOf(record), ...(record.exclusion ? [record.exclusion] : [])];
  return [
    releaseStep,
    fileStep('source', inputs, list ? [...sources, list] : sources),
    ...(await reproduce(record, sourcePaths, releases, progress, list?.path)),
  ];
}

async function listFile(
  { exclusion }: AuditRecord,
  path: string | undefined,
): Promise<WrittenFile | undefined> {
  if (exclusion && path === undefined) {
    throw new InputError(
      `The people on the list ${quoted(exclusion.name)} were left out, so the run cannot be repeated without it. Give that list too (on the command line, with --exclude).`,
    );
  }
  if (!exclusion && path !== undefined) {
    throw new InputError(
      'This release was made without a list of people to leave out. Verify it without the list.',
    );
  }
  return path === undefined ? undefined : hashed(path);
}

/** Each linked table's file: the source's workbook, one of those given, or else the one beside the source. */
async function linkedSourceFiles(
  { recipe, linked = [] }: AuditRecord,
  source: WrittenFile,
  givenPaths: readonly string[],
): Promise<WrittenFile[]> {
  const given = await Promise.all(givenPaths.map(hashed));
  const strangers = given.filter(
    (file) => !linked.some((table) => table.source.sha256 === file.sha256),
  );
  const files = linked.map(({ source: { name, sha256 } }, at) => {
    if (recipe.linked?.[at].from === 'sheet') return source;
    const chosen = given.find((file) => file.sha256 === sha256) ?? strangers.shift();
    return chosen ?? hashed(join(dirname(source.path), basename(name)));
  });
  return Promise.all(files);
}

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
