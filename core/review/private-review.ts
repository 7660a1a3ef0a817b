import type { Release } from '../anonymize/release.ts';
import { deriveKey, type Key } from '../base/key.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import { shareLabels } from '../distance/embedding.ts';
import { sampleTable } from '../distance/sample.ts';
import type { Table } from '../table/table.ts';
import { PRIVATE_ADVICE, type Guarantee } from '../wording/guarantee.ts';
import { count } from '../wording/text.ts';
import { CHECKS, isAboutPrivacy } from './all-checks.ts';
import type { Check, Outcome } from './check.ts';
import { gatherEvidence, type Evidence } from './evidence/evidence.ts';
import { reconcile } from './evidence/reconcile.ts';
import type { Remedy, Review } from './finding.ts';
import type { Pair } from './measures/columns.ts';
import { outcomeOf, resultOf } from './outcome.ts';
import { copies } from './privacy/copies.ts';
import { earlierReleases } from './privacy/earlier-releases.ts';
import { guaranteeCheck, premises } from './privacy/guarantee.ts';
import { backgroundOf, provenanceOf, type ReleaseToReview } from './release-to-review.ts';
import type { Skipped } from './skipped.ts';
import { conclude, type Result } from './verdict.ts';

const MOST_ROWS = 50_000;

/** These are about the other modes' models. */
const OF_OTHER_MODES = ['standard-errors', 'theorems', 'assumptions'];

const COVERED: Skipped = {
  skipped: 'The guarantee bounds what any attack can find, this one included.',
  isNeedless: true,
};
const LESS_NOISE: Remedy = {
  text: 'The guarantee’s noise costs detail. Release fewer columns, declare ranges and labels as public, write formulas for computed columns, or choose a weaker guarantee.',
  goTo: { label: 'Go to the method', place: 'Method' },
};
const BY_CHANCE: Remedy = {
  text: 'The guarantee holds all the same: such rows are about as likely without the person. Tell recipients that no row is a real person’s.',
};

/** Columns of the same name, with the same labels. A compound cell's parts may be in only one of the tables. */
function comparable({ plain }: Release, random: RandomStream): Pair {
  const [original, release] = [plain.sample, plain.release].map((table) =>
    table.units ? table : sampleTable(table, MOST_ROWS, random),
  );
  const pairs = original.columns.flatMap((before) => {
    const after = release.columns.find(({ name }) => name === before.name);
    // A column that lost all its labels must still be compared.
    const pair =
      before.type === 'text' && after?.type === 'text'
        ? shareLabels([before, after])
        : after && reconcile([before, after]);
    return pair ? [pair] : [];
  });
  const side = (table: Table, at: number): Table => ({
    ...table,
    columns: pairs.map((pair) => pair[at]),
  });
  return { original: side(original, 0), release: side(release, 1) };
}

/**
 * The steward's review of a private release. It is measured on the source, so the report has none of
 * it, and it never says stop: whether a release may be written must not depend on the source.
 */
export function reviewPrivateRelease(
  run: ReleaseToReview,
  guarantee: Guarantee,
  progress: Progress,
): Review {
  const { source, release, key, options = {} } = run;
  const reviewKey = deriveKey(key, 'review');
  const pair = comparable(release, new RandomStream(reviewKey));
  const subject = { ...pair, ...backgroundOf(run), trials: COVERED };
  const keys = { key: reviewKey, secret: release.blurKey };
  const bare = gatherEvidence(subject, options, keys, partOf(progress, 0, 0.2, 'Comparing rows'));
  const evidence: Evidence = { ...bare, provenance: provenanceOf(run) };
  const sampled =
    pair.original.rowCount < source.rowCount &&
    `Measured on at most ${count(MOST_ROWS)} random rows of each table.`;

  const ofSettings = [guaranteeCheck(guarantee), premises, earlierReleases];
  const checks = [
    ...ofSettings,
    ...CHECKS.filter(({ id }) => !ofSettings.some((own) => own.id === id)),
  ];
  function outcomeFor(check: Check, own: Key, step: Progress): Outcome | Skipped {
    if (ofSettings.includes(check)) return outcomeOf(check, evidence, own, step);
    if (isAboutPrivacy(check) && check !== copies) return COVERED;
    if (OF_OTHER_MODES.includes(check.id))
      return { skipped: 'It does not apply to private mode.', isNeedless: true };
    const outcome = outcomeOf(check, bare, own, step);
    if ('skipped' in outcome) return outcome;
    return {
      ...(sampled && { sampled }),
      ...outcome,
      remedy: check === copies ? BY_CHANCE : LESS_NOISE,
    };
  }
  const results = checks.map((check, at): Result => {
    const [from, to] = [at, at + 1].map((done) => 0.2 + (0.8 * done) / checks.length);
    const step = partOf(progress, from, to, `Checking ${check.title.toLowerCase()}`);
    const outcome = outcomeFor(check, deriveKey(reviewKey, check.id), step);
    const isStop = !('skipped' in outcome) && outcome.status === 'stop';
    return resultOf(check, isStop ? { ...outcome, status: 'caution' } : outcome, evidence);
  });
  progress(1);
  return {
    ...conclude(results),
    checks: results.map(({ finding }) => finding),
    options: evidence.options,
    advice: PRIVATE_ADVICE,
  };
}
