import type { AuditRecord } from '../audit/record.ts';
import { InputError } from '../base/errors.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { readRelease } from '../formats/read-release.ts';
import { asWritten, releaseSha256 } from '../formats/write-release.ts';
import { SEVERITY } from '../review/check.ts';
import type { Review } from '../review/finding.ts';
import { REVIEW_VERSION } from '../review/review.ts';
import { listed, quoted } from '../wording/text.ts';
import { differenceBetween } from './compare-values.ts';
import type { WrittenFile } from './evidence.ts';
import { replay, type Replayed } from './replay.ts';
import { step, type VerifyStep } from './verify-step.ts';
import { tableToWrite } from './written-table.ts';

/** Equal bytes settle it. Otherwise the cells decide, since compressors and engines differ. */
async function differenceFrom(
  { source, table: release }: Replayed,
  { recipe, release: { format } }: AuditRecord,
  file: WrittenFile,
  progress: Progress,
): Promise<string | null> {
  const table = tableToWrite(release, recipe, format);
  const sha256 = await releaseSha256(format, table, source, partOf(progress, 0, 0.4));
  if (sha256 === file.sha256) return null;
  const found = await readRelease(file.path, source, partOf(progress, 0.4, 0.9));
  return differenceBetween(asWritten(table, format), found.table, partOf(progress, 0.9, 1));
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
    const warning = `This release was signed off with the verdict ${recorded.verdict}, but today’s review gives ${verdict}. Review it again before you share it further.`;
    return SEVERITY[verdict] > SEVERITY[recorded.verdict] ? { ...skipped, warning } : skipped;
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
  sourcePath: string,
  file: WrittenFile,
  progress: Progress,
): Promise<VerifyStep[]> {
  try {
    const replayed = await replay(record, sourcePath, partOf(progress, 0, 0.5));
    const comparing = partOf(progress, 0.5, 0.7, 'Comparing');
    const difference = await differenceFrom(replayed, record, file, comparing);
    if (difference)
      return notReproduced(`The recorded run does not give this file: ${difference}.`);
    return [
      step('reproduction', 'pass', 'The source, recipe and key give every value of this file.'),
      reviewStep(record, replayed.review(partOf(progress, 0.7, 1, 'Reviewing'))),
    ];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return notReproduced(`The recorded run cannot be repeated on these files. ${error.message}`);
  }
}
