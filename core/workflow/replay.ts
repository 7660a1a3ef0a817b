import { anonymize } from '../anonymize/anonymize.ts';
import { releasedPart } from '../anonymize/expand.ts';
import { METHOD_VERSION } from '../anonymize/release.ts';
import type { AuditRecord } from '../audit/record.ts';
import { InputError } from '../base/errors.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { readSource } from '../formats/read-source.ts';
import type { Reading } from '../formats/reading-options.ts';
import type { Source } from '../formats/source.ts';
import { replayMethod1 } from '../method1/anonymize.ts';
import { withSettledUnits } from '../recipe/units/settle-units.ts';
import type { Review } from '../review/finding.ts';
import { selectColumns } from '../review/measures/columns.ts';
import { reviewRelease } from '../review/review.ts';
import type { Table } from '../table/table.ts';
import { allRows } from '../table/take.ts';
import { reviewAgain } from './run.ts';

/** What replaying a record gives: its source as it was read then, and its release. */
export interface Replayed {
  readonly source: Source;
  readonly table: Table;
  /** Today's review of that release. */
  review(progress: Progress): Review;
}

type Replay = (record: AuditRecord, path: string, progress: Progress) => Promise<Replayed>;

const reading = (progress: Progress): Progress => partOf(progress, 0, 0.3, 'Reading');
const anonymizing = (progress: Progress): Progress => partOf(progress, 0.3, 1, 'Anonymizing');

const method1: Replay = async ({ recipe, key, grouping, review: { options } }, path, progress) => {
  const asThen: Reading = { ...recipe.reading, asFirstVersion: true };
  const source = await readSource(path, asThen, reading(progress));
  const { table, original, rerun } = replayMethod1(
    source.table,
    recipe,
    key,
    grouping.size,
    anonymizing(progress),
  );
  const { units } = releasedPart(source.table, withSettledUnits(source.table, recipe));
  // Method 1 took each row for another person.
  const asPlain = (made: Table): Table => ({
    ...selectColumns(
      made,
      original.columns.map(({ name }) => name),
    ),
    ...(units && { units: allRows(made.rowCount) }),
  });
  const plain = {
    unpooled: original,
    original: { ...original, units },
    release: asPlain(table),
    sourceNames: new Map(),
  };
  const release = {
    table,
    plain,
    grouping,
    plan: (rows: Int32Array, running: Progress) => asPlain(rerun(rows, 0, running)),
  };
  return {
    source,
    table,
    review: (reviewing) =>
      reviewRelease({ source: source.table, recipe, key, release, options }, reviewing),
  };
};

const current: Replay = async ({ recipe, key, earlier, review: { options } }, path, progress) => {
  const source = await readSource(path, recipe.reading, reading(progress));
  const release = anonymize(source.table, recipe, key, anonymizing(progress));
  return {
    source,
    table: release.table,
    review: (reviewing) =>
      reviewAgain({ source, recipe, key, release, earlier }, options, reviewing).review,
  };
};

const REPLAYS = new Map([
  [1, method1],
  [METHOD_VERSION, current],
]);

/** Makes a record's release again, by the method that made it. */
export const replay: Replay = (record, path, progress) => {
  const byMethod = REPLAYS.get(record.methodVersion);
  if (byMethod) return byMethod(record, path, progress);
  throw new InputError(
    `The record was made with method version ${record.methodVersion}, which this program lacks, so it cannot confirm even an honest release. Verify with Spectral Anonymizer ${record.appVersion}.`,
  );
};
