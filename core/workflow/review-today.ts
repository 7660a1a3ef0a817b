import type { AuditRecord } from '../audit/record.ts';
import { InputError } from '../base/errors.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { readRelease } from '../formats/read-release.ts';
import { readSource } from '../formats/read-source.ts';
import { withoutCodes } from '../recipe/missing-codes.ts';
import { keepsValues, type Recipe, type Role } from '../recipe/recipe.ts';
import type { Review } from '../review/finding.ts';
import { reviewTables } from '../review/review.ts';
import { privacyVerdict } from '../review/verdict.ts';
import type { Table } from '../table/table.ts';
import { warningIfWorse } from './verify-step.ts';

type Files = Record<'releasePath' | 'originalPath', string>;

const CAVEAT =
  'The method that made it could give away an unusual person, such as the only one with a label or an extreme value, and no check of the file can rule that out. If the source holds such a person, make the release again.';

/**
 * The columns that source and release have on the same scale, with codes for "not known" blank.
 * A coarsened column would only be reported as unlike its source.
 */
function comparablePart(table: Table, recipe: Recipe): Table {
  const columns = table.columns.flatMap((column) => {
    const settings = recipe.columns.find(({ name }) => name === column.name);
    if (!settings || settings.coarsen) return [];
    if (settings.role === 'unit') return [column];
    return keepsValues(settings.role) ? [withoutCodes(column, settings.missingCodes ?? [])] : [];
  });
  return { ...table, columns };
}

async function reviewFiles(
  { recipe }: AuditRecord,
  { originalPath, releasePath }: Files,
  progress: Progress,
): Promise<Review> {
  const source = await readSource(originalPath, recipe.reading, partOf(progress, 0, 0.1));
  const release = await readRelease(releasePath, source, partOf(progress, 0.1, 0.2));
  const columnWith = (role: Role): string | undefined =>
    recipe.columns.find((settings) => settings.role === role)?.name;
  return reviewTables(
    {
      original: comparablePart(source.table, recipe),
      release: comparablePart(release.table, recipe),
      options: { unit: columnWith('unit'), weight: columnWith('weight') },
    },
    partOf(progress, 0.2, 1),
  );
}

/** What today's checks say of a release whose method is archived. They see its file as another tool's. */
export async function reviewToday(
  record: AuditRecord,
  files: Files,
  progress: Progress,
): Promise<{ summary: string; warning?: string }> {
  try {
    const { checks, headline } = await reviewFiles(record, files, progress);
    const verdict = privacyVerdict(checks);
    // A pass on fewer checks must not read as a clearance.
    const found = verdict === 'pass' ? 'find nothing further.' : `give ${verdict}. ${headline}`;
    return {
      summary: `On the file alone, today’s privacy checks ${found} ${CAVEAT}`,
      warning: warningIfWorse(record.review.verdict, verdict),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { summary: `Today’s checks cannot be run on this file. ${error.message}` };
  }
}
