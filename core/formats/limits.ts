import { InputError } from '../base/errors.ts';

export const MOST_CELLS = 50_000_000;
export const MOST_COLUMNS = 2000;
export const MOST_BYTES = 2 * 2 ** 30;
/** No cell or XML tag of a real table comes near this. */
export const MOST_FIELD_BYTES = 8 * 2 ** 20;

export function pastLimit(limit: 'cells' | 'columns' | 'bytes' | 'unpacked'): InputError {
  const cause = {
    cells: 'The table is past the limit of 50 million cells.',
    columns: 'The table is past the limit of 2,000 columns.',
    bytes: 'The file is past the limit of 2 GB.',
    unpacked: 'The workbook unpacks to more than the limit of 2 GB.',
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
