import { basename } from 'node:path';
import { METHOD_VERSION } from '../anonymize/release.ts';
import { fingerprintsOf } from '../audit/fingerprint.ts';
import {
  RECORD_FORMAT,
  RECORD_VERSION,
  type SignOff,
  type UnsealedRecord,
} from '../audit/record.ts';
import type { Judgement, Provenance } from '../audit/report/subject.ts';
import { sketchesOf } from '../audit/sketch.ts';
import { shareableReview } from '../audit/stored-review.ts';
import { APP_VERSION } from '../audit/version.ts';
import type { Source } from '../formats/source.ts';
import { releaseFormatOf } from '../formats/write-release.ts';
import { isConstantWithin } from '../recipe/units/grouping.ts';
import type { Review } from '../review/finding.ts';
import { REVIEW_VERSION } from '../review/review.ts';
import { THRESHOLDS } from '../review/thresholds.ts';
import type { Table } from '../table/table.ts';
import { takeRows } from '../table/take.ts';
import { firstRowsOf, unitRowsOf } from '../table/units.ts';
import type { Run } from './run.ts';

export interface WrittenFile {
  readonly path: string;
  readonly sha256: string;
}

export function fileFacts(
  { path, sha256 }: WrittenFile,
  table: Table,
): Omit<UnsealedRecord['release'], 'format'> {
  return {
    name: basename(path),
    sha256,
    rowCount: table.rowCount,
    columnCount: table.columns.length,
  };
}

export function judgementOf(review: Review): Judgement {
  return {
    createdAt: new Date().toISOString(),
    appVersion: APP_VERSION,
    review: shareableReview(review),
    thresholds: [...THRESHOLDS],
  };
}

export function provenanceOf({ recipe, release }: Run, runsTried: number): Provenance {
  const { count, smallest, size } = release.grouping;
  return {
    methodVersion: METHOD_VERSION,
    runsTried,
    recipe,
    grouping: { count, smallest, size },
    rules: release.rules.map((rule) => rule.text),
    ...('constant' in release.method.structure && { people: release.method.unitCount }),
    ...(release.budget && { budget: release.budget }),
  };
}

/** One row a person, with the columns that belong to them: next year's visits are other rows of the same people. */
function onePerPerson(table: Table, units: Int32Array | undefined): Table | undefined {
  if (!units) return undefined;
  const people = unitRowsOf({ ...table, units });
  const columns = table.columns.filter((column) => isConstantWithin(column, people));
  return columns.length > 0 ? takeRows({ ...table, columns }, firstRowsOf(people)) : undefined;
}

function sourceFacts(source: Source, units: Int32Array | undefined): UnsealedRecord['source'] {
  return {
    ...fileFacts(source, source.table),
    sheet: source.sheet,
    fingerprints: fingerprintsOf(source.table),
    sketches: sketchesOf(source.table, onePerPerson(source.table, units)),
  };
}

function exclusionFacts({ exclude, leftOut }: Run): Pick<UnsealedRecord, 'exclusion'> {
  if (!exclude || !leftOut?.list) return {};
  const { by, rows, idCount, unmatched } = leftOut.list;
  const list = { name: basename(exclude.path), sha256: exclude.sha256, idCount };
  return { exclusion: { ...list, by: [...by], unmatchedIds: unmatched.length, rows } };
}

/** `files` holds the release, and then each linked table that has a file of its own. */
export function recordOf(
  run: Run,
  files: readonly WrittenFile[],
  signOff: SignOff,
  runsTried: number,
): UnsealedRecord {
  const { source, release } = run;
  const [written] = files;
  const linked = source.linked?.map((own, at) => ({
    source: sourceFacts(own, undefined),
    release: fileFacts(files[at + 1] ?? written, (release.linked ?? [])[at].table),
  }));
  return {
    format: RECORD_FORMAT,
    version: RECORD_VERSION,
    signOff,
    source: sourceFacts(source, release.plain.source.table.units),
    release: { ...fileFacts(written, release.table), format: releaseFormatOf(written.path) },
    ...(linked && { linked }),
    ...exclusionFacts(run),
    key: run.key,
    reviewVersion: REVIEW_VERSION,
    ...(run.earlier && { earlier: [...run.earlier] }),
    ...provenanceOf(run, runsTried),
    ...judgementOf(run.review),
  };
}
