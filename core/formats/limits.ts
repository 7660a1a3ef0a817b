import { InputError } from '../base/errors.ts';

export const MOST_CELLS = 50_000_000;
export const MOST_COLUMNS = 2000;
export const MOST_BYTES = 2 * 2 ** 30;
/** No cell or XML tag of a real table comes near this. */
export const MOST_FIELD_BYTES = 8 * 2 ** 20;
/** What is held in memory whole: a file's list of variables, a block of SPSS or a page of Parquet. */
export const MOST_PART_BYTES = 256 * 2 ** 20;
/** Of the strings in a file of SPSS, Stata, SAS or Parquet, each counted once. A Map holds no more. */
export const MOST_TEXTS = { count: 16_000_000, bytes: 2 ** 30 };

type Limit = 'cells' | 'columns' | 'bytes' | 'unpacked' | 'data' | 'part' | 'texts';

export function pastLimit(limit: Limit): InputError {
  const cause = {
    cells: 'The table is past the limit of 50 million cells.',
    columns: 'The table is past the limit of 2,000 columns.',
    bytes: 'The file is past the limit of 2 GB.',
    unpacked: 'The workbook unpacks to more than the limit of 2 GB.',
    data: 'The data unpack to more than the limit of 2 GB.',
    part: 'A part of the file that must be read whole is past the limit of 256 MB.',
    texts: 'The table is past the limit of 16 million different texts and labels, or 1 GB of them.',
  }[limit];
  return new InputError(`${cause} Save a copy with only the rows and columns that you need.`);
}

export function damaged(detail: string): InputError {
  return new InputError(
    `The file is damaged or cut short (truncated): ${detail}. Copy or export it again.`,
  );
}

export function passwordProtected(): InputError {
  return new InputError(
    'The file is password-protected. Open it in your spreadsheet program and save a copy without a password.',
  );
}

export function checkShape(rowCount: number, columnCount: number): void {
  if (columnCount > MOST_COLUMNS) throw pastLimit('columns');
  if (rowCount * columnCount > MOST_CELLS) throw pastLimit('cells');
}
