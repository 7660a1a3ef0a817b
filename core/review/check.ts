import type { Progress } from '../base/progress.ts';
import type { RandomStream } from '../base/random.ts';
import type { Blur } from './evidence/blur.ts';
import type { Evidence } from './evidence/evidence.ts';
import type { Finding, Verdict } from './finding.ts';
import type { Skipped } from './skipped.ts';

type Description = Pick<Finding, 'id' | 'title' | 'question' | 'method'>;

export interface Outcome extends Omit<Finding, keyof Description | 'area' | 'status' | 'applies'> {
  readonly status: Verdict;
  /** From 0 to 1: how much privacy or utility the check saw lost. It places the release on a plot. */
  readonly loss?: number;
  /** Replaces the check's `trouble`. */
  readonly trouble?: string;
}

export interface Check extends Description {
  /** What is wrong when it does not pass, as a clause for the headline. */
  readonly trouble: string;
  /** Whether it also runs on one row a person, where people have several. The worst result counts. */
  readonly countsPeople?: true;
  /** Whether the true source decides its status. Its words and figures for the report still come from the sample. */
  readonly readsSource?: true;
  /** A remedy is shown only where the status is not `pass`. */
  run(
    evidence: Evidence & { readonly blur: Blur },
    random: RandomStream,
    progress: Progress,
  ): Outcome | Skipped;
}

export const SEVERITY: Record<Verdict, number> = { pass: 0, caution: 1, stop: 2 };

export function worst(statuses: readonly Verdict[]): Verdict {
  return statuses.reduce((a, b) => (SEVERITY[b] > SEVERITY[a] ? b : a), 'pass');
}
