import type { Field } from '../field.ts';
import type { Rule } from './kinds.ts';
import type { Offset } from './offsets.ts';

/** What holds among the columns of a table. Fields are named by their position. */
export interface Structure {
  /** With their ranges, and without their values. */
  readonly fields: readonly Field[];
  readonly rules: readonly Rule[];
  /** The computed fields that are not modelled. */
  readonly leftOut: readonly number[];
  readonly offsets: readonly Offset[];
}
