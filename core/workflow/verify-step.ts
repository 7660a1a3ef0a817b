import { SEVERITY } from '../review/check.ts';
import type { Verdict } from '../review/finding.ts';

const TITLES = {
  record: 'Record',
  release: 'Release',
  source: 'Source',
  reproduction: 'Reproduction',
  review: 'Review',
  certificate: 'Certificate',
  report: 'Report',
  codebook: 'Codebook',
  signature: 'Signature',
};

export interface VerifyStep {
  readonly id: keyof typeof TITLES;
  readonly title: string;
  readonly status: 'pass' | 'fail' | 'skipped';
  /** What was found, in plain words; for a skipped step, the reason. */
  readonly summary: string;
  /** Something that is no mismatch, and yet calls for action. */
  readonly warning?: string;
  /** Of the step `signature`: whose it is, and the fingerprint of a key whose signature is intact. */
  readonly signer?: 'known' | 'unknown' | 'unsigned' | 'changed';
  readonly fingerprint?: string;
}

export interface Verification {
  /** No step failed. */
  readonly ok: boolean;
  /** For a record: record, release, source, reproduction, review; and signature, if there is one or one is demanded. */
  readonly steps: readonly VerifyStep[];
  /** Set where a release of an earlier version fares worse in today's review than it did in its own. */
  readonly warning?: string;
}

export interface VerifyFiles {
  readonly releasePath: string;
  /** The source. With it, the run and its review are repeated. */
  readonly originalPath?: string;
  /** The files of linked tables, where they do not lie beside the source under their recorded names. */
  readonly linkedPaths?: readonly string[];
  /** The list of people who were left out, which repeating such a run needs. */
  readonly excludePath?: string;
}

export function warningIfWorse(recorded: Verdict, today: Verdict): string | undefined {
  return SEVERITY[today] > SEVERITY[recorded]
    ? `This release was signed off with the verdict ${recorded}, but today’s review gives ${today}. Review it again before you share it further.`
    : undefined;
}

export function step(
  id: VerifyStep['id'],
  status: VerifyStep['status'],
  summary: string,
): VerifyStep {
  return { id, title: TITLES[id], status, summary };
}
