import type { FileFilter } from 'electron';
import { extname } from 'node:path';
import type { ReadPurpose, WritePurpose } from '../protocol/bridge.ts';

interface DialogText {
  readonly title: string;
  readonly filters: FileFilter[];
}

const kind = (name: string, ...extensions: string[]): FileFilter => ({ name, extensions });

const TABLES = kind(
  'Spreadsheets and data files',
  ...['xlsx', 'xlsm', 'xlsb', 'xls', 'ods', 'csv', 'tsv', 'txt'],
  ...['sav', 'zsav', 'dta', 'sas7bdat', 'xpt', 'parquet'],
);
const RECIPE = kind('Recipe', 'json');
const RECORD = kind('Audit record', 'json');
const EVIDENCE = kind('Audit record or certificate', 'json');
const ANY = kind('All files', '*');

export const TO_READ: Record<ReadPurpose | 'signing-key', DialogText> = {
  source: { title: 'Open a spreadsheet', filters: [TABLES, ANY] },
  'id-list': { title: 'Open the list of people to leave out', filters: [TABLES, ANY] },
  'signing-key': {
    title: 'Open your office’s signing key',
    filters: [kind('Key', 'pem', 'key'), ANY],
  },
  recipe: { title: 'Load a recipe', filters: [RECIPE, ANY] },
  record: { title: 'Open an audit record or a certificate', filters: [EVIDENCE, ANY] },
  release: { title: 'Open a release', filters: [TABLES, ANY] },
};

export const TO_WRITE: Record<WritePurpose, DialogText> = {
  release: {
    title: 'Export the release, into a new folder named after it',
    filters: [
      kind('Excel workbook', 'xlsx'),
      kind('CSV', 'csv'),
      kind('Tab-separated text', 'tsv'),
      kind('OpenDocument spreadsheet', 'ods'),
      kind('SPSS', 'sav'),
      kind('Stata', 'dta'),
      kind('SAS transport', 'xpt'),
      kind('Parquet', 'parquet'),
    ],
  },
  recipe: { title: 'Save the recipe', filters: [RECIPE] },
  record: { title: 'Save the audit record (as confidential as the source)', filters: [RECORD] },
  'report-html': { title: 'Save the report', filters: [kind('Web page', 'html', 'htm')] },
  'report-pdf': { title: 'Save the report', filters: [kind('PDF', 'pdf')] },
};

const fits = (filter: FileFilter, name: string): boolean =>
  filter.extensions.includes(extname(name).slice(1).toLowerCase());

/** The formats for `purpose`, with that of `name` first. */
export function formatsFor(purpose: WritePurpose, name: string): FileFilter[] {
  const { filters } = TO_WRITE[purpose];
  return [...filters].sort((a, b) => Number(fits(b, name)) - Number(fits(a, name)));
}

/** Linux's dialog adds no ending to a name that is typed without one. */
export function withEnding(path: string, formats: FileFilter[]): string {
  return formats.some((format) => fits(format, path))
    ? path
    : `${path}.${formats[0].extensions[0]}`;
}

/** A name that is valid on every system and cannot steer the dialog to another folder. */
export function plainName(suggestion: string): string {
  return suggestion.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_').replace(/^\.+/, '');
}
