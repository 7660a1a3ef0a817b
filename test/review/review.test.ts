import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CancelledError, InputError } from '../../core/base/errors.ts';
import { noProgress } from '../../core/base/progress.ts';
import { rehearse } from '../../core/review/evidence/trial.ts';
import { reviewRelease, reviewTables } from '../../core/review/review.ts';
import { dateColumn, numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { cellAt, rowsOf } from '../../core/table/cells.ts';
import { keyOf, seeded } from '../support/random.ts';
import {
  answers,
  findingOf,
  mapColumns,
  normals,
  people,
  run,
  shuffled,
  statusOf,
  withColumn,
} from './tables.ts';

const source = people(400, 1);
const cellsOf = (column) =>
  Array.from(column.values ?? column.codes, (_, row) => cellAt(column, row));

describe('the review of a run', () => {
  const fractions = [];
  const { recipe, release, review } = run(
    source,
    {},
    { progress: (fraction) => fractions.push(fraction) },
  );
  const again = (changes, progress) =>
    reviewRelease({ source, recipe, release, key: keyOf(0), ...changes }, progress);

  test('passes, and says how much was checked', () => {
    expect(review.headline).toBe(
      'This release passed the 9 privacy checks that ran and stays close to the source’s statistics; earlier releases could not be checked.',
    );
    expect(again({ earlier: [] }).headline).toMatch(/passed all 10 privacy checks and stays close/);
    expect(review.checks.some((check) => 'remedy' in check)).toBe(false);
  });

  test('repeats with the same key, and with its own options', () => {
    expect(again({ options: review.options })).toEqual(review);
  });

  test('rehearses on each half of the rows', () => {
    const trials = rehearse(release.plain.source, recipe, release.method, keyOf(1), noProgress);
    const [first, second] = trials.map(({ inside }) => rowsOf(inside).map(String));
    expect([first.length, second.length]).toEqual([200, 200]);
    expect(new Set([...first, ...second]).size).toBe(400);
  });

  test('says so when the rehearsal cannot run', () => {
    expect(findingOf(run(people(18, 1)).review, 'membership')).toMatchObject({
      status: 'skipped',
      summary: expect.stringMatching(/too few people to rehearse/),
    });
  });

  test.each([
    ['realistic', 'caution'],
    ['paper', 'stop'],
  ])(
    'never passes %s-mode J, even where the linkage attack has no column to use',
    (mode, status) => {
      const { review } = run(answers(600, [14, 15], 1), { variant: 'J', mode });
      expect(findingOf(review, 'spectral-linkage')).toMatchObject({
        status,
        figures: [],
        remedy: { action: { change: { variant: 'O' } } },
      });
    },
  );

  test('uses the steward’s secret, and passes over columns that are not released', () => {
    const { options, checks } = again({
      options: { secret: 'area', known: ['age', 'area', 'gone'] },
    });
    expect(options).toMatchObject({ secret: 'area', known: ['age'] });
    expect(findingOf({ checks }, 'attacks').figures.map(({ label }) => label)).toContain(
      'Inferring “area”: risk',
    );
    expect(review.options.secret).toBe('income');
  });

  test('reports progress that never steps back, and can be cancelled', () => {
    expect(fractions.filter((fraction, i) => fraction < fractions[i - 1] - 1e-9)).toEqual([]);
    expect(fractions.at(-1)).toBe(1);
    const cancel = (fraction) => {
      if (fraction > 0.1) throw new CancelledError();
    };
    expect(() => again({}, cancel)).toThrow(CancelledError);
  });
});

describe('another tool’s release', () => {
  test('is matched whatever its column order, spelling and types', () => {
    const retyped = mapColumns(shuffled(source), (column) =>
      textColumn(
        ` ${column.name.toUpperCase()}`,
        cellsOf(column).map((cell) => (cell === null ? null : String(cell).toUpperCase())),
      ),
    );
    const review = reviewTables({
      original: source,
      release: tableOf([...retyped.columns].reverse()),
    });
    expect(findingOf(review, 'copies').summary).toMatch(/same rows as the source/);
    expect(statusOf(review, 'structure')).toBe('pass');
  });

  test('has every copied row named, so that the window can count them', () => {
    const original = normals(300, [1, 1, 1], 1);
    const review = reviewTables({ original, release: shuffled(original) });
    expect(findingOf(review, 'copies').confidential.rows).toEqual([...Array(300).keys()]);
  });

  test('does not hide a copy behind recoded labels, and the gap is reported', () => {
    const release = mapColumns(source, (column) =>
      column.name === 'sex' ? { ...column, labels: ['F', 'M'] } : column,
    );
    const review = reviewTables({
      original: source,
      release: withColumn(release, numberColumn('extra', source.columns[0].values)),
    });
    expect(statusOf(review, 'copies')).toBe('stop');
    expect(findingOf(review, 'structure').summary).toMatch(/nothing to match “sex” and “extra”/);
  });

  test.each([120, 2000])(
    'passes with %i fresh rows, and the headline names what was not checked',
    (rowCount) => {
      const review = reviewTables({ original: source, release: people(rowCount, 2) });
      expect(review.verdict).toBe('pass');
      expect(review.headline).toMatch(/membership and attacks could not be checked/);
      expect(findingOf(review, 'membership').summary).toMatch(/holdout/);
    },
  );

  test.each([
    [{ release: normals(50, [1], 1) }, /shares no column/],
    [{ release: people(0, 1) }, /release has no rows/],
    [{ release: source, holdout: tableOf(source.columns.slice(1)) }, /holdout lacks “age”/],
  ])('is refused with its cause when it cannot be compared', (tables, message) => {
    expect(() => reviewTables({ original: source, ...tables })).toThrow(InputError);
    expect(() => reviewTables({ original: source, ...tables })).toThrow(message);
  });
});

test.each([
  ['paper-mode J', (progress) => run(source, { mode: 'paper', variant: 'J' }, { progress })],
  [
    'a long table',
    (progress) =>
      reviewTables({ original: people(12_000, 1), release: people(12_000, 2) }, progress),
  ],
])('progress never steps back for %s', (_, review) => {
  const fractions = [];
  review((fraction) => fractions.push(fraction));
  expect(fractions.filter((fraction, i) => fraction < fractions[i - 1] - 1e-9)).toEqual([]);
});

test('an id that repeats, with nothing to bear it out, gets a caution', () => {
  const ids = numberColumn(
    'person_id',
    Array.from({ length: 400 }, (_, row) => 1000 + (row >> 2)),
  );
  expect(findingOf(run(withColumn(source, ids)).review, 'structure').summary).toMatch(
    /Rows repeat in “person_id”/,
  );
});

test('a table without numbers is reviewed, and the needless checks leave no gap', () => {
  const { review } = run(answers(400, [3, 4, 5], 1));
  expect(statusOf(review, 'outliers')).toBe('skipped');
  expect(findingOf(review, 'outliers').applies).toBe(false);
  expect(review.headline).not.toMatch(/outliers/);
});

test('a wide table has a bounded number of charts, and says so', () => {
  const [original, release] = [1, 2].map((seed) => normals(40, new Array(200).fill(1), seed));
  const review = reviewTables({ original, release });
  expect(JSON.stringify(review).length).toBeLessThan(50_000);
  expect(findingOf(review, 'distributions').sampled).toMatch(/16 columns of 200/);
  expect(findingOf(review, 'correlations').sampled).toMatch(/80 evenly spaced columns of 200/);
});

test('any odd table gives finite figures and whole sentences', () => {
  const KINDS = {
    smooth: (name, each, random) =>
      numberColumn(
        name,
        each(() => random.normal()),
      ),
    huge: (name, each, random) =>
      numberColumn(
        name,
        each(() => Math.exp(20 * random.normal())),
      ),
    constant: (name, each) =>
      numberColumn(
        name,
        each(() => 0.1),
      ),
    empty: (name, each) =>
      numberColumn(
        name,
        each(() => null),
      ),
    sparse: (name, each, random) =>
      numberColumn(
        name,
        each(() => (random.uniform() < 0.9 ? null : random.below(3))),
      ),
    labels: (name, each, random) =>
      textColumn(
        name,
        each(() => ['__proto__', '<b>', null][random.below(3)]),
      ),
    dates: (name, each, random) =>
      dateColumn(
        name,
        each(() => `${1900 + random.below(120)}-03-1${random.below(9)}`),
      ),
  };
  const sizes = fc.constantFrom(1, 2, 3, 9, 25, 130);
  const holds = (kinds, rowCounts, seed) => {
    const random = seeded(seed);
    const [original, release, holdout] = rowCounts.map((length) =>
      tableOf(
        kinds.map((kind, j) =>
          KINDS[kind](`c${j}`, (cell) => Array.from({ length }, cell), random),
        ),
      ),
    );
    fc.pre(kinds.some((kind) => kind !== 'labels') || Math.min(...rowCounts) > 3);
    const review = reviewTables({ original, release, holdout });
    JSON.stringify(review, (key, value) => {
      if (Number.isNaN(value) || (value === null && !/^\d+$/.test(key)))
        throw new Error(`${key} is ${value}`);
      return value;
    });
    for (const { summary } of review.checks)
      expect(summary).toMatch(/^(?!.*(NaN|undefined|Infinity|∞)).+\.$/);
    if (original.rowCount < 20) expect(review.verdict).toBe('stop');
  };
  const kinds = fc.array(fc.constantFrom(...Object.keys(KINDS)), { minLength: 1, maxLength: 5 });
  fc.assert(fc.property(kinds, fc.tuple(sizes, sizes, sizes), fc.nat(), holds), {
    seed: 1,
    numRuns: 250,
  });
});
