import { isDeepStrictEqual } from 'node:util';
import type { Source } from '../formats/source.ts';
import type { EarlierRelease } from '../review/finding.ts';
import type { Table } from '../table/table.ts';
import { guaranteeOf } from '../wording/guarantee.ts';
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

/** One private run that was exported twice, perhaps in two formats, has spent its budget once. */
function spendsSameBudget(first: AuditRecord, second: AuditRecord): boolean {
  const runOf = ({ key, source, methodVersion, recipe }: AuditRecord): unknown => [
    key,
    source,
    methodVersion,
    { ...recipe, labelled: undefined },
  ];
  return first.recipe.mode === 'private' && isDeepStrictEqual(runOf(first), runOf(second));
}

/** All that can be told of a record that has no sketches. */
function looksAlike({ source, recipe }: AuditRecord, table: Table): boolean {
  const namesOf = (columns: readonly { name: string }[]): string[] =>
    columns.map(({ name }) => name);
  return (
    !source.sketches &&
    Math.abs(source.rowCount - table.rowCount) <= SIMILAR_SIZE * source.rowCount &&
    shareMostColumns(namesOf(recipe.columns), namesOf(table.columns))
  );
}

function asEarlierRelease(record: AuditRecord, isCertain: boolean): EarlierRelease {
  const { digest, createdAt, methodVersion, recipe } = record;
  const keepsExactTotals = methodVersion === 1 || ['moments', 'paper'].includes(recipe.mode);
  const guarantee = guaranteeOf(recipe);
  return { digest, createdAt, keepsExactTotals, isCertain, ...(guarantee && { guarantee }) };
}

/** The history's releases about some of the source's people, oldest first. */
export function earlierReleasesOf(
  { entries }: History,
  source: Source,
  isSameRelease: (record: AuditRecord) => boolean = () => false,
): EarlierRelease[] {
  if (entries.length === 0) return [];
  const tests = [source, ...(source.linked ?? [])].map(sharesPeopleTest);
  return entries.flatMap(({ record }, at) => {
    if (isSameRelease(record)) return [];
    if (entries.slice(0, at).some((before) => spendsSameBudget(before.record, record))) return [];
    const isCertain = sourcesOf(record).some((earlier) => tests.some((test) => test(earlier)));
    return isCertain || looksAlike(record, source.table)
      ? [asEarlierRelease(record, isCertain)]
      : [];
  });
}
