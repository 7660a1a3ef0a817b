import { createHash } from 'node:crypto';
import { basename, extname } from 'node:path';
import { InputError } from '../base/errors.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import type { Table } from '../table/table.ts';
import { quoted } from '../wording/text.ts';
import { writeFileAtomic } from './files.ts';
import { odsOf, odsText } from './ods/write-ods.ts';
import { checkFitsSheet } from './output/sheet.ts';
import type { ReleaseFormat, Source, SourceInfo } from './source.ts';
import { dialectOf } from './text/release-spelling.ts';
import { textOf } from './text/write-text.ts';
import { xlsxOf } from './xlsx/write-xlsx.ts';

const FORMATS: readonly ReleaseFormat[] = ['xlsx', 'csv', 'tsv', 'ods'];

interface Like {
  /** The release takes its separator and decimal mark from the source. */
  readonly info: SourceInfo;
  readonly sourcePath: string;
  /** Awaited when the file is complete but not yet in place. If it throws, nothing is written. */
  readonly beforePublish?: (sha256: string) => Promise<void>;
}

export function releaseFormatOf(path: string): ReleaseFormat {
  const format = FORMATS.find((each) => `.${each}` === extname(path).toLowerCase());
  if (format) return format;
  throw new InputError(
    `Cannot tell which format to write from the name ${quoted(basename(path))}. End it in .xlsx, .csv, .tsv or .ods.`,
  );
}

function bytesOf(
  format: ReleaseFormat,
  table: Table,
  { info, sourcePath }: Like,
  progress: Progress,
): Iterable<Buffer> | AsyncIterable<Buffer> {
  if (format === 'csv' || format === 'tsv') {
    return textOf(table, dialectOf(format, info, sourcePath), progress);
  }
  checkFitsSheet(table);
  return format === 'xlsx' ? xlsxOf(table, progress) : odsOf(table, progress);
}

/** The table as a file of this format holds it: an ods has no spelling for a control character. */
export function asWritten(table: Table, format: ReleaseFormat): Table {
  if (format !== 'ods') return table;
  const columns = table.columns.map((column) => ({
    ...column,
    name: odsText(column.name),
    ...(column.type === 'text' && { labels: column.labels.map(odsText) }),
  }));
  return { ...table, columns };
}

/** Writes a new file from the table alone. The same table gives the same bytes. */
export async function writeRelease(
  path: string,
  table: Table,
  like: Like,
  progress: Progress = noProgress,
): Promise<{ sha256: string }> {
  const { sourcePath, beforePublish } = like;
  const chunks = bytesOf(
    releaseFormatOf(path),
    table,
    like,
    partOf(progress, 0, 1, 'Writing the release'),
  );
  const hash = createHash('sha256');
  async function* hashed(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      hash.update(chunk);
      yield chunk;
    }
  }
  const sha256 = (): string => hash.copy().digest('hex');
  const beforeRename = beforePublish && (() => beforePublish(sha256()));
  await writeFileAtomic(path, hashed(), { protect: [sourcePath], beforeRename });
  return { sha256: sha256() };
}

/** The SHA-256 of the file that `writeRelease` would write. */
export async function releaseSha256(
  format: ReleaseFormat,
  table: Table,
  source: Source,
  progress: Progress = noProgress,
): Promise<string> {
  const hash = createHash('sha256');
  const like = { info: source, sourcePath: source.path };
  for await (const chunk of bytesOf(format, table, like, progress)) hash.update(chunk);
  return hash.digest('hex');
}
