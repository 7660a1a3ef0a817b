import { createHash } from 'node:crypto';
import { basename, extname } from 'node:path';
import { InputError } from '../base/errors.ts';
import type { Notice } from '../base/notice.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import type { Column, Table } from '../table/table.ts';
import { quoted } from '../wording/text.ts';
import { relabelled } from './dataset/labels.ts';
import { writeFileAtomic } from './files.ts';
import { tidied } from './grid/cell-text.ts';
import { asVariables, variablesOf } from './labelled/variables-of.ts';
import { odsOf, odsText } from './ods/write-ods.ts';
import { checkFitsSheet, SHEET_NAME, type Sheet } from './output/sheet.ts';
import { withoutUnusedLayout } from './output/unused-layout.ts';
import { asParquet, parquetNotices } from './parquet/flat-columns.ts';
import { parquetOf } from './parquet/write-parquet.ts';
import { SAS } from './sas/sas-variable.ts';
import { xptNotices, xptOf } from './sas/write-xpt.ts';
import type { ReleaseFormat, Source, SourceInfo } from './source.ts';
import { SPSS } from './spss/spss-variable.ts';
import { savOf } from './spss/write-sav.ts';
import { STATA } from './stata/stata-variable.ts';
import { dtaOf } from './stata/write-dta.ts';
import { dialectOf } from './text/release-spelling.ts';
import { textOf } from './text/write-text.ts';
import { xlsxOf } from './xlsx/write-xlsx.ts';

const FORMATS: readonly ReleaseFormat[] = [
  'xlsx',
  'csv',
  'tsv',
  'ods',
  'sav',
  'dta',
  'xpt',
  'parquet',
];
const PACKAGES = { sav: SPSS, dta: STATA, xpt: SAS };
const PACKAGE_WRITERS = { sav: savOf, dta: dtaOf, xpt: xptOf };

const isPackage = (format: ReleaseFormat): format is keyof typeof PACKAGES => format in PACKAGES;
const isText = (format: ReleaseFormat): format is 'csv' | 'tsv' =>
  format === 'csv' || format === 'tsv';

interface Like {
  /** The release takes its separator and decimal mark from the source. */
  readonly info: SourceInfo;
  readonly sourcePath: string;
  /** Awaited when the file is complete but not yet in place. If it throws, nothing is written. */
  readonly beforePublish?: (sha256: string) => Promise<void>;
  readonly write?: typeof writeFileAtomic;
}

export function releaseFormatOf(path: string): ReleaseFormat {
  const format = FORMATS.find((each) => `.${each}` === extname(path).toLowerCase());
  if (format) return format;
  throw new InputError(
    `Cannot tell which format to write from the name ${quoted(basename(path))}. End it in .xlsx, .csv, .tsv, .ods, .sav, .dta, .xpt or .parquet.`,
  );
}

function bytesOf(
  format: ReleaseFormat,
  released: Table,
  { info, sourcePath }: Like,
  progress: Progress,
): Iterable<Buffer> | AsyncIterable<Buffer> {
  const table = withoutUnusedLayout(released);
  if (isText(format)) {
    return textOf(table, dialectOf(format, table, info, sourcePath), progress);
  }
  if (format === 'parquet') return parquetOf(table, progress);
  if (isPackage(format)) {
    const { variables } = variablesOf(table, PACKAGES[format], partOf(progress, 0, 0.3));
    return PACKAGE_WRITERS[format](variables, table.rowCount, partOf(progress, 0.3, 1));
  }
  return workbookOf(format, [{ name: SHEET_NAME, table }], progress);
}

function workbookOf(
  format: ReleaseFormat,
  sheets: readonly Sheet[],
  progress: Progress,
): AsyncIterable<Buffer> {
  for (const { table } of sheets) checkFitsSheet(table);
  return format === 'xlsx' ? xlsxOf(sheets, progress) : odsOf(sheets, progress);
}

export const hasSheets = (format: ReleaseFormat): boolean => format === 'xlsx' || format === 'ods';

/** A table, or for a format that `hasSheets`, several. */
export type Content = Table | readonly Sheet[];

function contentBytes(
  format: ReleaseFormat,
  content: Content,
  like: Like,
  progress: Progress,
): Iterable<Buffer> | AsyncIterable<Buffer> {
  if ('columns' in content) return bytesOf(format, content, like, progress);
  const sheets = content.map(({ name, table }) => ({ name, table: withoutUnusedLayout(table) }));
  return workbookOf(format, sheets, progress);
}

/** A spreadsheet's reader tidies text, which those of the statistics packages and Parquet leave as it is. */
function asInSheet(column: Column, spell: (text: string) => string): Column {
  const respell = (text: string): string => tidied(spell(text)).trim();
  const name = respell(column.name);
  if (column.type === 'text') {
    return { ...column, name, ...relabelled(column.codes, column.labels, respell) };
  }
  const { words } = column;
  return {
    ...column,
    name,
    ...(words && { words: relabelled(words.codes, words.labels, respell) }),
  };
}

function withoutZones(table: Table): Table {
  const columns = table.columns.map((column) =>
    column.type === 'date' ? { ...column, zones: undefined } : column,
  );
  return { ...table, columns };
}

/**
 * The table that `readRelease` finds in a file of this format, given the source. An ods has no
 * spelling for a control character, SPSS cuts a long label, and so on.
 */
export function asWritten(released: Table, format: ReleaseFormat): Table {
  const laidOut = withoutUnusedLayout(released);
  // Only a text file has a place for a time zone.
  const table = isText(format) ? laidOut : withoutZones(laidOut);
  if (isPackage(format)) return asVariables(table, PACKAGES[format]);
  if (format === 'parquet') return asParquet(table);
  const spell = format === 'ods' ? odsText : (text: string): string => text;
  return { ...table, columns: table.columns.map((column) => asInSheet(column, spell)) };
}

/** What a file of this format changes or cannot hold: for the steward, and not for the report. */
export function releaseNotices(table: Table, format: ReleaseFormat): Notice[] {
  return [...labelNotices(table, format), ...zoneNotices(table, format)];
}

function zoneNotices({ columns }: Table, format: ReleaseFormat): Notice[] {
  if (isText(format)) return [];
  return columns.flatMap((column): Notice[] => {
    if (column.type !== 'date' || !column.zones) return [];
    const message = `${quoted(column.name)} is written as local times, since a .${format} file has no place for their zones. To keep those, write .csv.`;
    return [{ code: 'zones-left-out', level: 'warning', message, column: column.name }];
  });
}

function labelNotices(table: Table, format: ReleaseFormat): Notice[] {
  if (isPackage(format)) {
    const { variables, notices } = variablesOf(table, PACKAGES[format]);
    return format === 'xpt' ? [...xptNotices(variables), ...notices] : notices;
  }
  const notices = format === 'parquet' ? parquetNotices(table) : [];
  const isLabelled = ({ description, declared }: Column): boolean =>
    Boolean(description || declared?.isWeight || declared?.codes?.length);
  if (!table.columns.some(isLabelled)) return notices;
  const message = `A .${format} file has no place for variable labels, codes beside their labels, missing-value declarations or a weight. To keep them, write .sav or .dta.`;
  return [{ code: 'labels-left-out', level: 'info', message }, ...notices];
}

/** Writes a new file from the table alone. The same table gives the same bytes. */
export async function writeRelease(
  path: string,
  content: Content,
  like: Like,
  progress: Progress = noProgress,
): Promise<{ sha256: string }> {
  const { sourcePath, beforePublish, write = writeFileAtomic } = like;
  const chunks = contentBytes(
    releaseFormatOf(path),
    content,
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
  await write(path, hashed(), { protect: [sourcePath], beforeRename });
  return { sha256: sha256() };
}

/** The SHA-256 of the file that `writeRelease` would write. */
export async function releaseSha256(
  format: ReleaseFormat,
  content: Content,
  source: Source,
  progress: Progress = noProgress,
): Promise<string> {
  const hash = createHash('sha256');
  const like = { info: source, sourcePath: source.path };
  for await (const chunk of contentBytes(format, content, like, progress)) hash.update(chunk);
  return hash.digest('hex');
}
