import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { deriveKey } from '../../core/base/key.ts';
import { noProgress } from '../../core/base/progress.ts';
import { measureMembership } from '../../core/distance/membership.ts';
import { readSource } from '../../core/formats/read-source.ts';
import { rehearse } from '../../core/review/evidence/trial.ts';
import { reviewTables } from '../../core/review/review.ts';
import { rowsOf } from '../../core/table/cells.ts';
import { takeRows } from '../../core/table/take.ts';
import { figureOf, noisy, run, shuffled, statusOf } from '../review/tables.ts';
import { keyOf, seeded } from '../support/random.ts';
import { scratchFiles } from '../support/scratch.ts';
import { mean } from '../support/statistics.ts';

const shared = (path) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
const file = scratchFiles();

/** The independent scorer's own embedding and search, on three files that we give it. */
const SCORE = `
import json, runpy, sys
tool = runpy.run_path(sys.argv[1])
np, pd, nearest = tool["np"], tool["pd"], tool["nearest"]
source, control, release = (tool["read"](path) for path in sys.argv[2:])
whole = pd.concat([source, control])
numeric = [c for c in whole if whole[c].dtype.kind in "if" and source[c].nunique() > 2]
r, s, c = (tool["embed"](table, whole, numeric) for table in (release, source, control))
a, b = nearest(r, s), nearest(r, c)
member = tool["roc_auc_score"](np.r_[np.ones(len(s)), np.zeros(len(c))], -nearest(np.r_[s, c], r))
print(json.dumps({"auc": member, "closer": (a < b).mean() + (a == b).mean() / 2}))`;

function scoreIndependently(tables) {
  const paths = tables.map((table, i) =>
    file(`${i}.csv`, Papa.unparse([table.columns.map(({ name }) => name), ...rowsOf(table)])),
  );
  return JSON.parse(
    execFileSync('/usr/bin/python3', ['-c', SCORE, shared('tools/score-release'), ...paths], {
      encoding: 'utf8',
    }),
  );
}

const stops = (reviews) => reviews.filter(({ verdict }) => verdict === 'stop').length;

describe.each([
  ['casc_census', 20],
  ['pima_diabetes', 20],
  ['nhanes_core', 8],
])('%s', async (name, runs) => {
  const { table } = await readSource(shared(`data/tables/${name}.csv`));
  const half = table.rowCount >> 1;
  /** Two halves that share `overlap` of their rows. */
  const halves = (seed, overlap = 0) => {
    const order = seeded(seed).permutation(table.rowCount);
    const start = half - Math.ceil(half * overlap);
    return {
      original: takeRows(table, order.slice(0, half)),
      release: takeRows(table, order.slice(start, start + half)),
    };
  };

  const seeds = Array.from({ length: runs }, (_, seed) => seed);

  describe(`${runs} default releases`, () => {
    let reviews;
    beforeAll(() => void (reviews = seeds.map((seed) => run(table, {}, { seed }).review)));

    test('are stopped once in 20 at most', () => {
      expect(stops(reviews)).toBeLessThanOrEqual(runs / 20);
    });

    // Census ties its incomes to one another in more ways than a release keeps, and is rightly told so.
    const known = name === 'casc_census' ? ['gaps', 'consistency'] : [];
    // Under about 3 keys in 10, top-coding takes over 5% of the total of one of its heavy tails.
    const tellsOfLostTotal = ({ summary }) =>
      name === 'casc_census' && /^(“\w+” has a noticeably lower total, [^.]+\. ?)+$/.test(summary);

    // FICA is 7.65% of the wage, up to a ceiling.
    test.runIf(name === 'casc_census')('are told that FICA needs its formula', () => {
      for (const { checks } of reviews)
        expect(checks.find(({ id }) => id === 'consistency').summary).toContain('“FICA”');
    });

    test(`raise no caution${known.length > 0 ? ' but for those' : ''}, 3 times in 4 at least`, () => {
      const troubles = reviews
        .map(({ checks }) => checks.filter(({ status }) => /caution|stop/.test(status)))
        .map((checks) => checks.filter((check) => !tellsOfLostTotal(check)))
        .map((checks) => checks.map(({ id }) => id).filter((id) => !known.includes(id)))
        .filter((ids) => ids.length > 0);
      expect(troubles.length, troubles.join('; ')).toBeLessThanOrEqual(runs / 4);
    });
  });

  test('one half is stopped as a release of the other once in 20 at most', () => {
    expect(stops(seeds.map((seed) => reviewTables(halves(seed))))).toBeLessThanOrEqual(runs / 20);
  });

  test('a copy, a noisy copy and 5% real rows are stopped', () => {
    expect(statusOf(reviewTables({ original: table, release: shuffled(table) }), 'copies')).toBe(
      'stop',
    );
    expect(
      statusOf(reviewTables({ original: table, release: noisy(table, 0.01) }), 'closeness'),
    ).toBe('stop');
    expect(statusOf(reviewTables(halves(1, 0.05)), 'copies')).toBe('stop');
  });
});

test.each(['casc_census', 'casc_tarragona', 'pima_diabetes', 'nhanes_core'])(
  'the rehearsal on %s agrees with the independent scorer',
  async (name) => {
    const { table } = await readSource(shared(`data/tables/${name}.csv`));
    const { recipe, release, review } = run(table);
    const key = deriveKey(keyOf(0), 'review');
    const trials = rehearse(release.plain.source, recipe, release.method, key, noProgress).map(
      (trial) => {
        const tables = [trial.inside, trial.outside, trial.release];
        const onAllRows = measureMembership(...tables, seeded(1), { mostQueries: Infinity });
        return { onAllRows, independent: scoreIndependently(tables) };
      },
    );
    for (const [measure, label] of [
      ['auc', 'by distance'],
      ['closer', 'nearer the source'],
    ]) {
      for (const { onAllRows, independent } of trials)
        expect(Math.abs(onAllRows[measure] - independent[measure])).toBeLessThan(0.01);
      // A small table is rehearsed on each half, and the review gives the mean.
      const expected = mean(trials.map(({ independent }) => independent[measure]));
      const [low, high] = figureOf(review, 'membership', label).interval;
      expect(expected).toBeGreaterThan(low);
      expect(expected).toBeLessThan(high);
    }
  },
);
