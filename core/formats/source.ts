import type { Notice } from '../base/notice.ts';
import type { Table } from '../table/table.ts';
import type { ColumnOption, FileOption, ReadingOptions } from './reading-options.ts';

/** Files that name and type their own columns. A zsav is a kind of sav. */
export type DatasetFormat = 'sav' | 'dta' | 'xpt' | 'sas7bdat' | 'parquet';
export type SourceFormat = 'text' | 'xlsx' | 'xls' | 'xlsb' | 'ods' | DatasetFormat;
export type ReleaseFormat = 'xlsx' | 'csv' | 'tsv' | 'ods' | Exclude<DatasetFormat, 'sas7bdat'>;

/** One decision made while reading, in a form that a window or a terminal can offer to change. */
export interface Guess {
  /** The option that overrules it; with `column`, that column's option. */
  readonly option: FileOption | ColumnOption;
  readonly column?: string;
  readonly label: string;
  readonly value: string | number;
  /** Absent where any whole number will do. */
  readonly choices?: readonly { readonly value: string | number; readonly label: string }[];
  /** Set where the file does not settle it. Nothing is released until it is answered. */
  readonly question?: string;
}

/** All that is known of a source but its cells. */
export interface SourceInfo {
  readonly format: SourceFormat;
  readonly sha256: string;
  readonly sheets: readonly { readonly name: string; readonly hidden: boolean }[];
  /** Null for all but a workbook. */
  readonly sheet: string | null;
  /** Null where no row is a header. */
  readonly headerRow: number | null;
  /** The options given plus every settled guess: reading with these gives the same table. */
  readonly reading: ReadingOptions;
  readonly guesses: readonly Guess[];
  readonly notices: readonly Notice[];
}

export interface Source extends SourceInfo {
  readonly path: string;
  readonly table: Table;
  /** For each row of the table, its number in the spreadsheet or among the cases. */
  readonly rowNumbers: Int32Array;
  /** Tables with further rows about the same people, in the order of the recipe's `linked`. */
  readonly linked?: readonly Source[];
}

/** The source that a release is read in the terms of. */
export type Original = SourceInfo & Partial<Pick<Source, 'table'>>;
