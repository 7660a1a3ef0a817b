/** In place of a check's outcome, or of evidence that could not be had. */
export interface Skipped {
  /** Why, as a sentence. */
  readonly skipped: string;
  /** The risk cannot arise here, so skipping leaves no gap in the review. */
  readonly isNeedless?: true;
}
