import { describe, expect, test } from 'vitest';
import { reviewTables } from '../../core/review/review.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { takeRows } from '../../core/table/take.ts';
import {
  answers,
  findingOf,
  mapColumns,
  noisy,
  normals,
  people,
  rounded,
  run,
  shuffled,
  statusOf,
  withCell,
  withColumn,
  withRealRows,
} from './tables.ts';

const twice = (table) =>
  takeRows(
    table,
    Int32Array.from({ length: 2 * table.rowCount }, (_, row) => row >> 1),
  );

function expectStop(review, id) {
  expect(statusOf(review, id)).toBe('stop');
  expect(review.verdict).toBe('stop');
  expect(review.headline).toMatch(/^Do not share/);
  expect(findingOf(review, id).remedy.text).not.toBe('');
}

const DETAILED = [
  ['mixed people', (seed) => people(600, seed)],
  ['a hundred people', (seed) => people(100, seed)],
  ['two columns', (seed) => normals(400, [2, 1], seed)],
  ['forty columns', (seed) => normals(300, new Array(40).fill(1), seed)],
  ['tiny and huge units', (seed) => normals(300, [1e-20, 1, 1e12], seed)],
];
const COARSE = [
  ['a long survey', (seed) => answers(800, new Array(16).fill(5), seed)],
  ['a short survey', (seed) => answers(800, [2, 3, 4, 5], seed)],
  ['answers as numbers', (seed) => answers(800, [5, 5, 5, 5], seed, true)],
];

describe('a shuffled copy', () => {
  test.each([...DETAILED, ...COARSE, ['one column', (seed) => normals(200, [1], seed)]])(
    'of %s stops',
    (_, make) => {
      expectStop(reviewTables({ original: make(1), release: shuffled(make(1)) }), 'copies');
    },
  );

  test('of a few rows of a long table stops', () => {
    const original = people(3000, 1);
    expectStop(
      reviewTables({ original, release: takeRows(original, Int32Array.of(5, 50, 500, 900)) }),
      'copies',
    );
  });

  test('of most rows of a coarse table stops', () => {
    const original = answers(1500, [4, 5, 6, 7], 1);
    const release = takeRows(
      original,
      Int32Array.from({ length: 1400 }, (_, row) => row),
    );
    expectStop(reviewTables({ original, release }), 'copies');
  });

  test.each([
    ['one row more', 41],
    ['one row fewer', 39],
  ])('of a small coarse table stops with %s', (_, rowCount) => {
    const table = answers(41, [2, 2, 3], 1);
    const first = (length) =>
      takeRows(
        table,
        Int32Array.from({ length }, (_, row) => row),
      );
    expectStop(reviewTables({ original: first(40), release: first(rowCount) }), 'copies');
  });

  test('with two columns drawn afresh stops', () => {
    const [original, fresh] = [1, 2].map((seed) => answers(800, new Array(10).fill(6), seed));
    const release = mapColumns(original, (column, j) => (j < 2 ? fresh.columns[j] : column));
    expectStop(reviewTables({ original, release }), 'copies');
  });

  test('in other units stops', () => {
    const original = normals(400, [1, 2, 3, 4], 1);
    const release = mapColumns(original, (column) => ({
      ...column,
      values: column.values.map((value) => 1000 * value + 5),
    }));
    expectStop(reviewTables({ original, release }), 'closeness');
  });
});

describe('a copy with noise of 1% of each spread', () => {
  test.each(DETAILED)('of %s stops', (_, make) => {
    expectStop(reviewTables({ original: make(1), release: noisy(make(1), 0.01) }), 'closeness');
  });

  test('of coarse numbers is a copy once rounded', () => {
    const original = answers(800, [5, 5, 5], 1, true);
    expectStop(reviewTables({ original, release: noisy(original, 0.01) }), 'copies');
  });

  test('of a source that holds every record twice stops', () => {
    const original = twice(people(300, 1));
    expectStop(reviewTables({ original, release: noisy(original, 0.01) }), 'closeness');
  });

  test('stops although the table is sampled', () => {
    const original = normals(60_000, new Array(6).fill(1), 1);
    const review = reviewTables({ original, release: noisy(original, 0.01) });
    expectStop(review, 'closeness');
    expect(findingOf(review, 'closeness').figures[0].value).toBeGreaterThan(0.9);
    expect(findingOf(review, 'closeness').sampled).toMatch(/same regions/);
  });
});

describe('5% real rows among fresh ones', () => {
  test.each([...DETAILED, COARSE[0]])('of %s stop', (_, make) => {
    expectStop(
      reviewTables({ original: make(1), release: withRealRows(make(2), make(1), 0.05) }),
      'copies',
    );
  });

  test('stop when the source holds every record twice', () => {
    const release = withRealRows(people(300, 2), people(300, 1), 0.05);
    expectStop(reviewTables({ original: twice(people(300, 1)), release }), 'copies');
  });

  test('are named, for the app alone', () => {
    const release = withRealRows(people(200, 2), people(200, 1), 0.02);
    expect(
      findingOf(reviewTables({ original: people(200, 1), release }), 'copies').confidential.rows,
    ).toEqual([0, 1, 2, 3]);
  });
});

describe.each([
  [
    'paper-mode P on one column',
    normals(300, [5], 1),
    { mode: 'paper', variant: 'P' },
    ['structure', 'real-values', 'copies'],
  ],
  [
    'paper-mode P with a dominating column',
    normals(500, [1000, 2, 1], 1),
    { mode: 'paper', variant: 'P' },
    ['real-values'],
  ],
  [
    'paper-mode P with a dominating column of whole numbers',
    rounded(normals(1000, [100, 1, 1], 1)),
    { mode: 'paper', variant: 'P' },
    ['structure', 'real-values'],
  ],
  [
    'paper-mode J on three columns',
    normals(500, [3, 2, 1], 1),
    { mode: 'paper', variant: 'J' },
    ['spectral-linkage', 'copies'],
  ],
  [
    'paper-mode J on twelve columns',
    normals(
      500,
      Array.from({ length: 12 }, (_, j) => j + 1),
      1,
    ),
    { mode: 'paper', variant: 'J' },
    ['spectral-linkage'],
  ],
  [
    'moments-mode J',
    normals(1000, [6, 5, 4, 3, 2, 1], 1),
    { mode: 'moments', variant: 'J' },
    ['spectral-linkage'],
  ],
  ['more columns than rows', normals(40, new Array(60).fill(1), 1), {}, ['structure']],
])('%s', (_, source, change, ids) => {
  test('stops, with the recipe and without it', () => {
    const { release, review } = run(source, change);
    for (const id of ids) expectStop(review, id);
    expectStop(reviewTables({ original: source, release: release.table }), ids.at(-1));
  });
});

test('a wide table gives away membership through its correlations', () => {
  const { review } = run(normals(200, new Array(90).fill(1), 1), { mode: 'moments' });
  expectStop(review, 'membership');
  expect(findingOf(review, 'membership').figures[0].label).toMatch(/by correlations/);
});

test('realistic J is never passed', () => {
  const { review } = run(people(600, 1), { variant: 'J' });
  expect(statusOf(review, 'spectral-linkage')).not.toBe('pass');
  expect(findingOf(review, 'spectral-linkage').remedy.action.change).toEqual({ variant: 'O' });
});

test.each([0, 0.01])(
  'an extreme outlier copied with noise of %d gets a caution and is named',
  (noise) => {
    const original = withCell(people(500, 1), 'income', 0, 4_000_000);
    const copy =
      noise === 0
        ? original
        : withCell(
            withCell(original, 'income', 0, 4_002_000),
            'height',
            0,
            original.columns[2].values[0] + 0.1,
          );
    const review = reviewTables({ original, release: withRealRows(people(500, 2), copy, 1 / 500) });
    expect(findingOf(review, 'outliers')).toMatchObject({
      status: 'caution',
      confidential: { rows: [0] },
    });
    expect(review.verdict).toBe('caution');
  },
);

describe('an identifier left in', () => {
  const rows = Array.from({ length: 300 }, (_, row) => row);
  const ids = numberColumn(
    'patient_id',
    rows.map((row) => 1001 + row),
  );

  test('gets a caution, and one click drops it', () => {
    const { review } = run(withColumn(people(300, 1), ids), {
      roles: [{ column: 'patient_id', role: 'number' }],
    });
    expect(findingOf(review, 'structure')).toMatchObject({
      status: 'caution',
      remedy: { action: { change: { roles: [{ column: 'patient_id', role: 'drop' }] } } },
    });
  });

  test('gets a caution without a recipe', () => {
    const [original, release] = [1, 2].map((seed) => withColumn(people(300, seed), ids));
    expect(statusOf(reviewTables({ original, release }), 'structure')).toBe('caution');
  });

  test('stops if it is real e-mail addresses', () => {
    const emails = textColumn(
      'email',
      rows.map((row) => `person${row}@example.org`),
    );
    const [original, release] = [1, 2].map((seed) => withColumn(people(300, seed), emails));
    expectStop(reviewTables({ original, release }), 'structure');
  });

  test('does not disguise a copy by being replaced', () => {
    const table = people(300, 1);
    const release = tableOf([numberColumn('patient_id', rows), ...shuffled(table).columns]);
    const review = reviewTables({ original: withColumn(table, ids), release });
    expectStop(review, 'copies');
    expect(statusOf(review, 'structure')).toBe('pass');
  });
});

test('with a holdout, membership and the attacks catch a noisy copy', () => {
  const original = people(500, 1);
  const review = reviewTables({
    original,
    release: noisy(original, 0.01),
    holdout: people(500, 2),
  });
  expectStop(review, 'membership');
  expectStop(review, 'attacks');
});
