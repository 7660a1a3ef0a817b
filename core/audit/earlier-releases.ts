import type { Source } from '../formats/source.ts';
import type { EarlierRelease } from '../review/finding.ts';
import { fingerprintsOf, shareMostColumns } from './fingerprint.ts';
import type { History } from './history.ts';
import type { AuditRecord } from './record.ts';
import { overlapTest } from './sketch.ts';

/** An old record without sketches counts where the columns are the same, and the rows within this share. */
const SIMILAR_SIZE = 0.5;

type RecordedSource = AuditRecord['source'];

export function sourcesOf({ source, linked = [] }: AuditRecord): RecordedSource[] {
  return [source, ...linked.map((table) => table.source)];
}

function sharesPeopleTest({ table, sha256, sheet }: Source): (earlier: RecordedSource) => boolean {
  const [fingerprints, overlaps] = [fingerprintsOf(table), overlapTest(table)];
  return (earlier) =>
    (earlier.sha256 === sha256 && earlier.sheet === sheet) ||
    shareMostColumns(earlier.fingerprints, fingerprints) ||
    (earlier.sketches?.some(overlaps) ?? false);
}

/** The history's releases about some of the source's people, oldest first. */
export function earlierReleasesOf(
  { entries }: History,
  source: Source,
  isSameRelease: (record: AuditRecord) => boolean = () => false,
): EarlierRelease[] {
  if (entries.length === 0) return [];
  const { table } = source;
  const tests = [source, ...(source.linked ?? [])].map(sharesPeopleTest);
  const names = table.columns.map(({ name }) => name);
  return entries.flatMap(({ record }) => {
    if (isSameRelease(record)) return [];
    const { sketches, rowCount } = record.source;
    const isCertain = sourcesOf(record).some((earlier) => tests.some((test) => test(earlier)));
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
