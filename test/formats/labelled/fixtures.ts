import { expect } from 'vitest';
import { noProgress } from '../../../core/base/progress.ts';
import { withCodes } from '../../../core/formats/labelled/with-codes.ts';
import { readRelease } from '../../../core/formats/read-release.ts';
import { readSource } from '../../../core/formats/read-source.ts';
import type { ReleaseFormat, Source } from '../../../core/formats/source.ts';
import { asWritten, releaseNotices, writeRelease } from '../../../core/formats/write-release.ts';
import { tableOf } from '../../../core/table/build.ts';
import { cellAt } from '../../../core/table/cells.ts';
import { BLANK_CODE, type Column, type Table } from '../../../core/table/table.ts';
import { differenceBetween } from '../../../core/workflow/compare-values.ts';
import { newPath } from '../fixtures.ts';

export async function written(table: Table, format: ReleaseFormat, source: Source) {
  const path = newPath(format);
  await writeRelease(path, table, { info: source, sourcePath: source.path });
  return path;
}

/** Every cell as text, so that a code counts the same as a number and as a label. */
export const spelled = ({ columns, rowCount }: Table) =>
  columns.map((column) =>
    Array.from({ length: rowCount }, (_, row) => cellAt(column, row)?.toString() ?? null),
  );

/** What `verify` would find wrong with the file. */
export async function differenceAfterWriting(table: Table, format: ReleaseFormat, source: Source) {
  const found = await readRelease(await written(table, format, source), source);
  return differenceBetween(asWritten(table, format), found.table, noProgress);
}

/** A column as a release has it: the source's, with other cells. A string is a label or a word. */
export function withCells(column: Column, cells: readonly (number | string | null)[]): Column {
  const before = column.type === 'text' ? column.labels : (column.words?.labels ?? []);
  const labels = [...new Set([...cells.filter((cell) => typeof cell === 'string'), ...before])];
  const codes = Int32Array.from(cells, (cell) =>
    typeof cell === 'string' ? labels.indexOf(cell) : BLANK_CODE,
  );
  if (column.type === 'text') return { ...column, codes, labels };
  const values = Float64Array.from(cells, (cell) => (typeof cell === 'number' ? cell : NaN));
  return { ...column, values, words: { codes, labels } };
}

/** The release as an analyst opens it, without its source. */
export async function opened(format: 'sav' | 'dta', source: Source, ...columns: Column[]) {
  const release = tableOf(columns);
  expect(await differenceAfterWriting(release, format, source)).toBeNull();
  const { table } = await readSource(await written(release, format, source));
  const told = releaseNotices(release, format)
    .map(({ message }) => message)
    .join(' ');
  return {
    shown: spelled(table),
    codes: spelled(withCodes(table)),
    declared: table.columns[0].declared!,
    told,
    table,
  };
}
