import { basename } from 'node:path';
import { METHOD_VERSION } from '../anonymize/release.ts';
import type { AuditRecord } from '../audit/record.ts';
import { InputError } from '../base/errors.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { readRelease } from '../formats/read-release.ts';
import type { ReleaseFormat } from '../formats/source.ts';
import { asWritten, releaseSha256 } from '../formats/write-release.ts';
import { checkRecipe } from '../recipe/check-recipe.ts';
import type { Review } from '../review/finding.ts';
import { REVIEW_VERSION } from '../review/review.ts';
import { listed, quoted } from '../wording/text.ts';
import { differenceBetween } from './compare-values.ts';
import { readIdList } from './leave-out/id-list.ts';
import { leaveOut } from './leave-out/leave-out.ts';
import { readStudy } from './linked-sources.ts';
import type { WrittenFile } from './make-record.ts';
import { releaseFilesOf, type ReleaseFile } from './release-files.ts';
import { makeRelease, reviewAgain, type Run } from './run.ts';
import { step, warningIfWorse, type VerifyStep } from './verify-step.ts';

type Replayed = Omit<Run, 'review'>;

async function replay(
  record: AuditRecord,
  sourcePaths: readonly string[],
  listPath: string | undefined,
  progress: Progress,
): Promise<Replayed> {
  const { recipe, key, earlier, methodVersion, appVersion } = record;
  if (methodVersion !== METHOD_VERSION) {
    throw new InputError(
      `The record was made with method version ${methodVersion}, which this program lacks, so it cannot confirm even an honest release. Verify with Spectral Anonymizer ${appVersion}.`,
    );
  }
  const whole = await readStudy(sourcePaths, recipe, partOf(progress, 0, 0.3, 'Reading'));
  checkRecipe(whole.table, recipe);
  const list = listPath === undefined ? undefined : await readIdList(listPath);
  const { source } = leaveOut(whole, recipe, list && { ...list, by: record.exclusion?.by });
  const release = makeRelease(source, recipe, key, partOf(progress, 0.3, 1, 'Anonymizing'));
  return { source, recipe, key, release, earlier };
}

/** Equal bytes settle it. Otherwise the cells decide, since compressors and engines differ. */
async function differenceFrom(
  { content, source, tables }: ReleaseFile,
  format: ReleaseFormat,
  file: WrittenFile,
  progress: Progress,
): Promise<string | null> {
  const sha256 = await releaseSha256(format, content, source, partOf(progress, 0, 0.4));
  if (sha256 === file.sha256) return null;
  const reading = partOf(progress, 0.4, 1);
  for (const [at, { table, source: own, sheet }] of tables.entries()) {
    const part = partOf(reading, at / tables.length, (at + 1) / tables.length);
    const found = await readRelease(file.path, own, partOf(part, 0, 0.8), sheet);
    const difference = differenceBetween(
      asWritten(table, format),
      found.table,
      partOf(part, 0.8, 1),
    );
    if (difference)
      return sheet === undefined ? difference : `in sheet ${quoted(sheet)}, ${difference}`;
  }
  return null;
}

function notReproduced(summary: string): VerifyStep[] {
  return [
    step('reproduction', 'fail', summary),
    step('review', 'skipped', 'The release was not reproduced.'),
  ];
}

function reviewStep(record: AuditRecord, { verdict, headline, checks }: Review): VerifyStep {
  const recorded = record.review;
  if ((record.reviewVersion ?? 1) !== REVIEW_VERSION) {
    const skipped = step(
      'review',
      'skipped',
      `The recorded verdict, ${recorded.verdict}, came from the checks of version ${record.appVersion}, which cannot be repeated. Today’s review gives ${verdict}. ${headline}`,
    );
    const warning = warningIfWorse(recorded.verdict, verdict);
    return warning ? { ...skipped, warning } : skipped;
  }
  if (verdict !== recorded.verdict) {
    return step(
      'review',
      'fail',
      `The review gives ${verdict}, but the record says ${recorded.verdict}.`,
    );
  }
  const changed = checks
    .filter(({ id, status }) => recorded.checks.find((check) => check.id === id)?.status !== status)
    .map((check) => quoted(check.title));
  return changed.length > 0
    ? step('review', 'fail', `The record has another result for ${listed(changed)}.`)
    : step('review', 'pass', `The review gives the recorded verdict again: ${verdict}.`);
}

/** Makes the release again from source, recipe and key, compares it with the file, and reviews it. */
export async function reproduce(
  record: AuditRecord,
  sourcePaths: readonly string[],
  files: readonly WrittenFile[],
  progress: Progress,
  listPath?: string,
): Promise<VerifyStep[]> {
  try {
    const replayed = await replay(record, sourcePaths, listPath, partOf(progress, 0, 0.5));
    const { format } = record.release;
    const share = 0.2 / files.length;
    for (const [at, made] of releaseFilesOf(replayed, files[0].path, format).entries()) {
      const comparing = partOf(progress, 0.5 + at * share, 0.5 + (at + 1) * share, 'Comparing');
      const difference = await differenceFrom(made, format, files[at], comparing);
      const file = at === 0 ? 'this file' : quoted(basename(files[at].path));
      if (difference)
        return notReproduced(`The recorded run does not give ${file}: ${difference}.`);
    }
    const what = files.length > 1 ? 'these files' : 'this file';
    const reviewing = partOf(progress, 0.7, 1, 'Reviewing');
    const { review } = reviewAgain(replayed, record.review.options, reviewing);
    return [
      step('reproduction', 'pass', `The source, recipe and key give every value of ${what}.`),
      reviewStep(record, review),
    ];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return notReproduced(`The recorded run cannot be repeated on these files. ${error.message}`);
  }
}
