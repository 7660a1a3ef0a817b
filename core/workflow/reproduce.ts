import { anonymize } from '../anonymize/anonymize.ts';
import { METHOD_VERSION } from '../anonymize/release.ts';
import type { AuditRecord } from '../audit/record.ts';
import { APP_VERSION } from '../audit/version.ts';
import { InputError } from '../base/errors.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { listed, quoted } from '../base/wording.ts';
import { readRelease } from '../formats/read-release.ts';
import { readSource } from '../formats/read-source.ts';
import { releaseSha256 } from '../formats/write-release.ts';
import { checkRecipe } from '../recipe/check-recipe.ts';
import { differenceBetween } from './compare-values.ts';
import type { WrittenFile } from './evidence.ts';
import { reviewAgain, type Run } from './run.ts';
import { step, type VerifyStep } from './verify-step.ts';

type Remade = Omit<Run, 'review'>;

async function remake(
  { recipe, key }: AuditRecord,
  path: string,
  progress: Progress,
): Promise<Remade> {
  const source = await readSource(path, recipe.reading, partOf(progress, 0, 0.3, 'Reading'));
  checkRecipe(source.table, recipe);
  const release = anonymize(source.table, recipe, key, partOf(progress, 0.3, 1, 'Anonymizing'));
  return { source, recipe, key, release };
}

/** Equal bytes settle it. Otherwise the cells decide, since compressors differ between builds. */
async function differenceFrom(
  { source, release }: Remade,
  format: AuditRecord['release']['format'],
  file: WrittenFile,
  progress: Progress,
): Promise<string | null> {
  const sha256 = await releaseSha256(format, release.table, source, partOf(progress, 0, 0.4));
  if (sha256 === file.sha256) return null;
  const found = await readRelease(file.path, source, partOf(progress, 0.4, 0.9));
  return differenceBetween(release.table, found.table, partOf(progress, 0.9, 1));
}

function notReproduced(record: AuditRecord, summary: string): VerifyStep[] {
  const otherMethod =
    record.methodVersion === METHOD_VERSION
      ? ''
      : ` The record was made with method version ${record.methodVersion} and this program has ${METHOD_VERSION}, so it cannot confirm even an honest release. Verify with Spectral Anonymizer ${record.appVersion}.`;
  return [
    step('reproduction', 'fail', summary + otherMethod),
    step('review', 'skipped', 'The release was not reproduced.'),
  ];
}

function repeatReview(record: AuditRecord, remade: Remade, progress: Progress): VerifyStep {
  const recorded = record.review;
  const { verdict, checks } = reviewAgain(remade, recorded.options, progress).review;
  const sameProgram = record.appVersion === APP_VERSION;
  if (verdict !== recorded.verdict) {
    const cause = sameProgram
      ? ''
      : ` It was made by version ${record.appVersion}, whose checks may differ.`;
    return step(
      'review',
      'fail',
      `The review gives ${verdict}, but the record says ${recorded.verdict}.${cause}`,
    );
  }
  const changed = checks
    .filter(({ id, status }) => recorded.checks.find((check) => check.id === id)?.status !== status)
    .map((check) => quoted(check.title));
  // Another version may add or refine checks; only its verdict has to agree.
  return sameProgram && changed.length > 0
    ? step('review', 'fail', `The record has another result for ${listed(changed)}.`)
    : step('review', 'pass', `The review gives the recorded verdict again: ${verdict}.`);
}

/** Makes the release again from source, recipe and key, compares it with the file, and reviews it. */
export async function reproduce(
  record: AuditRecord,
  sourcePath: string,
  file: WrittenFile,
  progress: Progress,
): Promise<VerifyStep[]> {
  try {
    const remade = await remake(record, sourcePath, partOf(progress, 0, 0.5));
    const comparing = partOf(progress, 0.5, 0.7, 'Comparing');
    const difference = await differenceFrom(remade, record.release.format, file, comparing);
    if (difference)
      return notReproduced(record, `The recorded run does not give this file: ${difference}.`);
    return [
      step('reproduction', 'pass', 'The source, recipe and key give every value of this file.'),
      repeatReview(record, remade, partOf(progress, 0.7, 1, 'Reviewing')),
    ];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return notReproduced(
      record,
      `The recorded run cannot be repeated on these files. ${error.message}`,
    );
  }
}
