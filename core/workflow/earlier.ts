import { isDeepStrictEqual } from 'node:util';
import { METHOD_VERSION } from '../anonymize/release.ts';
import { earlierReleasesOf, sourcesOf } from '../audit/earlier-releases.ts';
import { fingerprintsOf } from '../audit/fingerprint.ts';
import { readHistory } from '../audit/history.ts';
import type { AuditRecord } from '../audit/record.ts';
import { InputError } from '../base/errors.ts';
import type { Source } from '../formats/source.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { withSettledUnits } from '../recipe/units/settle-units.ts';
import type { EarlierRelease } from '../review/finding.ts';
import type { Run } from './run.ts';

/** Stands for all the history's records that are gone or cannot be read, which may be about anyone. */
const LOST: EarlierRelease = {
  digest: '0'.repeat(64),
  createdAt: '',
  keepsExactTotals: false,
  isCertain: false,
  isLost: true,
};

/** The file does not settle it: another sheet, or other reading options, give other rows. */
function isSameSource(record: AuditRecord, source: Source): boolean {
  const recorded = sourcesOf(record);
  const tables = [source, ...(source.linked ?? [])];
  return (
    recorded.length === tables.length &&
    tables.every(
      ({ sha256, sheet, table }, at) =>
        recorded[at].sha256 === sha256 &&
        recorded[at].sheet === sheet &&
        isDeepStrictEqual(recorded[at].fingerprints, fingerprintsOf(table)),
    )
  );
}

/** The recipe as a record stores it, less how files are read and written. */
function whatDecidesRelease(recipe: Recipe): unknown {
  const settings = {
    ...recipe,
    reading: undefined,
    linked: recipe.linked?.map((table) => ({ ...table, reading: undefined })),
    labelled: undefined,
    units: recipe.units?.by.length ? recipe.units : undefined,
  };
  return JSON.parse(JSON.stringify(settings));
}

/** The releases in a history folder that are, or may be, about some of the source's people. */
export async function findEarlierReleases(
  historyFolder: string,
  source: Source,
  made?: Pick<Run, 'key' | 'recipe'>,
): Promise<EarlierRelease[]> {
  // Sending the very same release again adds nothing.
  const isSameRelease = (record: AuditRecord): boolean =>
    record.key === made?.key &&
    isSameSource(record, source) &&
    record.methodVersion === METHOD_VERSION &&
    isDeepStrictEqual(
      whatDecidesRelease(record.recipe),
      whatDecidesRelease(withSettledUnits(source.table, made.recipe)),
    );
  const history = await readHistory(historyFolder);
  const found = earlierReleasesOf(history, source, isSameRelease);
  return history.hasLostEntries ? [LOST, ...found] : found;
}

/** Refuses a run whose review did not know of a release that the history has gained since. */
export async function checkReviewIsCurrent(run: Run, historyFolder: string): Promise<void> {
  const { earlier } = run;
  if (!earlier) return;
  const now = await findEarlierReleases(historyFolder, run.source, run);
  if (now.every(({ digest }) => earlier.some((known) => known.digest === digest))) return;
  throw new InputError(
    'The history has changed since this release was reviewed, and may hold another about these people, so nothing was exported. Review it again first.',
  );
}
