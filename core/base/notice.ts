/** Something the steward should know. It may quote the source, so it never enters a report. */
export interface Notice {
  /** Stable, kebab-case; for programs. */
  readonly code: string;
  readonly level: 'info' | 'warning';
  readonly message: string;
  readonly column?: string;
}
