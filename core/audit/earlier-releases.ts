import type { Source } from '../formats/source.ts';
import type { EarlierRelease } from '../review/finding.ts';
import { fingerprintsOf, shareMostColumns } from './fingerprint.ts';
import type { History } from './history.ts';
import type { AuditRecord } from './record.ts';
import { overlapTest } from './sketch.ts';

/** An old record without sketches counts where the columns are the same, and the rows within this share. */
const SIMILAR_SIZE = 0.5;

/** The history's releases about some of the source's people, oldest first. */
export function earlierReleasesOf(
  { entries }: History,
  source: Source,
  isSameRelease: (record: AuditRecord) => boolean = () => false,
): EarlierRelease[] {
  if (entries.length === 0) return [];
  const { table } = source;
  const [fingerprints, overlaps] = [fingerprintsOf(table), overlapTest(table)];
  const names = table.columns.map(({ name }) => name);
  return entries.flatMap(({ record }) => {
    if (isSameRelease(record)) return [];
    const { sha256, sheet, sketches, rowCount } = record.source;
    const isCertain =
      (sha256 === source.sha256 && sheet === source.sheet) ||
      shareMostColumns(record.source.fingerprints, fingerprints) ||
      (sketches?.some(overlaps) ?? false);
    const isAlike =
      !sketches &&
      Math.abs(rowCount - table.rowCount) <= SIMILAR_SIZE * rowCount &&
      shareMostColumns(
        record.recipe.columns.map(({ name }) => name),
        names,
      );
    const keepsExactTotals = record.methodVersion === 1 || record.recipe.mode !== 'realistic';
    return isCertain || isAlike
      ? [{ digest: record.digest, createdAt: record.createdAt, keepsExactTotals, isCertain }]
      : [];
  });
}
