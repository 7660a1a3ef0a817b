/** A value as a statistics package stores it. In a numeric variable, a string is `.a` to `.z`, or `._`. */
export type Code = number | string;

/** A code that a row of the source holds, and that is labelled, missing or among labelled strings. */
export interface DeclaredCode {
  readonly code: Code;
  /** The label or word that stands for it in the table. */
  readonly label: string;
  /** Its value label, as the file spells it. */
  readonly valueLabel?: string;
  readonly isMissing?: boolean;
  /** The table holds the code itself, as an amount. */
  readonly isAmount?: boolean;
}

/** SPSS's user-missing values, or those of Stata's and SAS's `.a` to `.z` that a variable has a use for. */
export interface MissingValues {
  readonly values: readonly Code[];
  /** Ends included. An open end is the largest number of its sign. */
  readonly range?: readonly [number, number];
}

export interface SpssFormat {
  /** SPSS's number for F, DATE, DOLLAR and so on. */
  readonly type: number;
  readonly width: number;
  readonly decimals: number;
}

export interface SpssDeclared {
  readonly print: SpssFormat;
  readonly write: SpssFormat;
  readonly display?: {
    /** 1 is nominal, 2 ordinal and 3 scale. */
    readonly measure: number;
    readonly width: number;
    readonly alignment: number;
  };
}

export type StataType = 'byte' | 'int' | 'long' | 'float' | 'double' | 'str' | 'strL';

export interface StataDeclared {
  readonly type: StataType;
  /** Such as `%9.2f` or `%td`. */
  readonly format: string;
  /** The set of value labels, with the variables that its name could tell of. */
  readonly labelSet?: { readonly name: string; readonly variables: readonly string[] };
}

/** `DATE9.` has the name DATE and the width 9. A width of 0 is the format's usual one. */
export interface SasFormat {
  readonly name: string;
  readonly width: number;
  readonly decimals: number;
}

export interface ParquetDeclared {
  readonly type?: 'INT32' | 'INT64' | 'FLOAT' | 'DOUBLE';
  readonly isUtc?: boolean;
}

/**
 * What a statistics package's file says of a column, and its release must say again. It spells
 * values of the source, so it is as confidential as they are: the writers pick from it.
 */
export interface Declared {
  /** The file names it as its weight. */
  readonly isWeight?: boolean;
  /** Any other label of the column is its own code. */
  readonly codes?: readonly DeclaredCode[];
  readonly missing?: MissingValues;
  /** Those of Stata's `.a` to `.z` that have a value label, held or not. */
  readonly labelledTags?: readonly string[];
  /** Of a numeric variable: the highest valid value that is labelled, or 0. */
  readonly highestCode?: number;
  /** Of a string variable, in bytes. A release takes its width from its own values. */
  readonly string?: { readonly width: number };
  readonly spss?: SpssDeclared;
  readonly stata?: StataDeclared;
  readonly sas?: SasFormat;
  readonly parquet?: ParquetDeclared;
}
