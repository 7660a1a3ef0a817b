import type { Declared } from './declared.ts';

/** How a number was spelled in the source, so that the release can spell it the same way. */
export interface NumberFormat {
  /** The spreadsheet's format code, such as `0.00%`. */
  readonly code?: string;
  /** Text files: decimals that nearly every cell shows. Writers pad to it and never round. */
  readonly padDecimals?: number;
  readonly thousands?: string;
  readonly prefix?: string;
  readonly suffix?: string;
  /** The value 0.25 was written as 25%. */
  readonly percent?: boolean;
  readonly negativeInBrackets?: boolean;
}

export interface DateFormat {
  readonly kind: 'date' | 'datetime' | 'time';
  /** A spreadsheet format code, such as `dd.mm.yyyy`; ISO where absent. */
  readonly code?: string;
}

interface Described {
  /** What the column holds, in words: a variable label, or a survey's question. */
  readonly description?: string;
  readonly declared?: Declared;
  /** The formula that fills the column in its workbook, with `[name]` for each cell of its row. */
  readonly workbookFormula?: string;
}

/** The cells of a numeric column that hold a word or a limit, such as `Refused` or `<5`. */
export interface Words {
  /** Positions in `labels`, or `BLANK_CODE`. Where there is a word, the column's value is NaN. */
  readonly codes: Int32Array;
  readonly labels: readonly string[];
}

export interface NumberColumn extends Described {
  readonly words?: Words;
  readonly type: 'number';
  readonly name: string;
  /** Finite, or NaN for a blank. */
  readonly values: Float64Array;
  readonly format: NumberFormat;
  /** The decimals that each cell was written with, where they differ and the value does not tell. */
  readonly decimals?: Uint8Array;
}

export interface DateColumn extends Described {
  readonly words?: Words;
  readonly type: 'date';
  readonly name: string;
  /** Whole milliseconds since 1970-01-01 (a time: since midnight), in no zone; NaN for a blank. */
  readonly values: Float64Array;
  readonly format: DateFormat;
  /** What followed each time, such as `+02:00` or `Z`. The values are the local times before it. */
  readonly zones?: Words;
}

export interface TextColumn extends Described {
  readonly type: 'text';
  readonly name: string;
  /** Positions in `labels`, or `BLANK_CODE`. */
  readonly codes: Int32Array;
  /** Distinct. A label may be held by no row. */
  readonly labels: readonly string[];
  /** Labels that spell a value of this kind are written as such a cell, not as text. */
  readonly cells?: 'boolean' | 'number';
}

export type NumericColumn = NumberColumn | DateColumn;
export type Column = NumericColumn | TextColumn;
export type ColumnType = Column['type'];

/** Columns of equal length with distinct names. Nothing changes a table once it is made. */
export interface Table {
  readonly rowCount: number;
  readonly columns: readonly Column[];
  /** Each row's person or household, as a number from 0, where one has several rows. */
  readonly units?: Int32Array;
}

export const BLANK_CODE = -1;
export const DAY_MS = 86_400_000;
export const HOUR_MS = 3_600_000;
