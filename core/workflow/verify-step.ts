const TITLES = {
  record: 'Record',
  release: 'Release',
  source: 'Source',
  reproduction: 'Reproduction',
  review: 'Review',
};

export interface VerifyStep {
  readonly id: keyof typeof TITLES;
  readonly title: string;
  readonly status: 'pass' | 'fail' | 'skipped';
  /** What was found, in plain words; for a skipped step, the reason. */
  readonly summary: string;
  /** Something that is no mismatch, and yet calls for action. */
  readonly warning?: string;
}

export function step(
  id: VerifyStep['id'],
  status: VerifyStep['status'],
  summary: string,
): VerifyStep {
  return { id, title: TITLES[id], status, summary };
}
