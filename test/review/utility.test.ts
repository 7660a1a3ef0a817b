import { describe, expect, test } from 'vitest';
import { anonymize } from '../../core/anonymize/anonymize.ts';
import { noProgress } from '../../core/base/progress.ts';
import { selectColumns } from '../../core/review/measures/columns.ts';
import { reviewTables } from '../../core/review/review.ts';
import { standardErrors } from '../../core/review/utility/standard-errors.ts';
import { textColumn } from '../../core/table/build.ts';
import { cellsOf, invent, recipeFor } from '../anonymize/tables.ts';
import { keyOf } from '../support/random.ts';
import { correlation, mean, spread } from '../support/statistics.ts';
import { findingOf, people, run, statusOf, withColumn } from './tables.ts';

describe('detail that was lost before anonymizing is a caution', () => {
  test.each([
    [(row) => `kind ${row % 200}`, /“extra” became all “Other”/],
    [
      (row) => (row % 3 ? `kind ${row % 2}` : `rare ${row % 201}`),
      /“extra” lost about 35% of its cells/,
    ],
    [(row) => (row < 4 ? 'died' : ['home', 'moved'][row % 2]), /“extra” has a label too rare/],
  ])('case %#', (cell, summary) => {
    const extra = textColumn(
      'extra',
      Array.from({ length: 600 }, (_, row) => cell(row)),
    );
    const { review } = run(withColumn(people(600, 1), extra), {
      roles: [{ column: 'extra', role: 'category' }],
    });
    expect(findingOf(review, 'distributions')).toMatchObject({
      status: 'caution',
      summary: expect.stringMatching(summary),
    });
  });
});

describe('relations that no correlation shows', () => {
  const table = (seed, isRelated) =>
    invent(
      2000,
      (random) => {
        const ward = random.below(3);
        const like = () => (isRelated && random.uniform() < 0.7 ? ward : random.below(3));
        return { ward: `w${ward}`, diet: `d${like()}`, dose: [5, 9, 5][like()] + random.normal() };
      },
      seed,
    );
  const statusWith = (release, names) =>
    statusOf(
      reviewTables({
        original: selectColumns(table(1, true), names),
        release: selectColumns(release, names),
      }),
      'associations',
    );

  test.each([[['ward', 'diet']], [['ward', 'dose']]])('between %j', (names) => {
    expect([statusWith(table(2, true), names), statusWith(table(2, false), names)]).toEqual([
      'pass',
      'caution',
    ]);
  });
});

test('a quarter of the stays turning negative shows in the gaps, and to the classifier', () => {
  const stays = (seed, negative) =>
    invent(
      1500,
      (random) => {
        const [admittedOn, days] = [18_000 + random.below(1800), 1 + random.below(9)];
        return {
          admittedOn,
          leftOn: admittedOn + (random.uniform() < negative ? -days : days),
          age: random.below(90),
        };
      },
      seed,
    );
  const statuses = (negative) => {
    const review = reviewTables({ original: stays(1, 0.001), release: stays(2, negative) });
    return ['correlations', 'gaps', 'tell-apart'].map((id) => statusOf(review, id));
  };
  expect([statuses(0), statuses(0.25)]).toEqual([
    ['pass', 'pass', 'pass'],
    ['pass', 'caution', 'caution'],
  ]);
});

test('95% intervals, widened as the review says, cover the truth at least 90% of the time', () => {
  const ROWS = 500;
  const SLOPES = { strong: 0.6, weak: 0.12, none: 0 };
  const covered = { mean: [], skewedMean: [], share: [], strong: [], weak: [], none: [] };
  for (let seed = 0; seed < 200; seed++) {
    const source = invent(
      ROWS,
      (random) => {
        const x = random.normal();
        const outcomes = Object.entries(SLOPES).map(([name, slope]) => [
          name,
          slope * x + random.normal(),
        ]);
        return {
          x,
          pay: Math.exp(0.6 * random.normal()),
          smoker: random.uniform() < 0.2 ? 'yes' : 'no',
          ...Object.fromEntries(outcomes),
        };
      },
      seed,
    );
    const recipe = recipeFor(source);
    const { table, plain, method } = anonymize(source, recipe, keyOf(seed));
    const evidence = {
      original: plain.sample,
      release: plain.release,
      peopleCount: ROWS,
      provenance: { method, recipe },
    };
    const [ofSlopes, ofMeans] = standardErrors
      .run(evidence, undefined, noProgress)
      .figures.map(({ value }) => value);
    const covers = (values, truth) =>
      +(Math.abs(mean(values) - truth) <= (1.96 * ofMeans * spread(values)) / Math.sqrt(ROWS));
    const x = cellsOf(table, 'x');
    covered.mean.push(covers(x, 0));
    covered.skewedMean.push(covers(cellsOf(table, 'pay'), Math.exp(0.18)));
    covered.share.push(
      covers(
        cellsOf(table, 'smoker').map((cell) => +(cell === 'yes')),
        0.2,
      ),
    );
    for (const [name, truth] of Object.entries(SLOPES)) {
      const y = cellsOf(table, name);
      const [r, ratio] = [correlation(x, y), spread(y) / spread(x)];
      covered[name].push(
        +(
          Math.abs(r * ratio - truth) <=
          1.96 * ofSlopes * ratio * Math.sqrt((1 - r * r) / (ROWS - 2))
        ),
      );
    }
  }
  expect(Object.entries(covered).filter(([, hits]) => mean(hits) < 0.9)).toEqual([]);
}, 120_000);

describe('a survey weight in another tool’s release', () => {
  const survey = (seed) =>
    invent(200, (random) => ({ x: random.normal(), w: 1 + random.below(5) }), seed);
  const noteOn = (release) =>
    findingOf(
      reviewTables({ original: survey(1), release, options: { weight: 'w' } }),
      'distributions',
    ).sampled;

  test('is said to count where both tables have it', () => {
    expect(noteOn(survey(2))).toBe('Rows count by “w”.');
  });

  test('is said not to where the release lacks it', () => {
    expect(noteOn(selectColumns(survey(2), ['x']))).toMatch(/^Rows are not weighted, since “w”/);
  });
});
