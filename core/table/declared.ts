/** What a statistics package's file says of a column, and its release must say again. */
export interface Declared {
  /** The file names it as its weight. */
  readonly isWeight?: boolean;
}
