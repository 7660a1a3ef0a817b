import { expect, test } from 'vitest';
import { reviewTables } from '../../core/review/review.ts';
import { allRows, takeRows } from '../../core/table/take.ts';
import { cellsOf, tally } from '../anonymize/tables.ts';
import { correlation, mean } from '../support/statistics.ts';
import { findingOf, people, run } from './tables.ts';

const ROWS = 400;
const sourceSide = (review, id) => findingOf(review, id).charts;

/** What two reports, on sources one person apart, give away of that person by subtraction. */
const pairs = Array.from({ length: 8 }, (_, seed) => {
  const longer = people(ROWS + 1, seed);
  const sources = [takeRows(longer, allRows(ROWS)), longer];
  // One key for both, which is the worst that a steward can do.
  return { sources, reviews: sources.map((source) => run(source, {}, { seed }).review) };
});

const rootMeanSquare = (values) => Math.sqrt(mean(values.map((value) => value * value)));

test('the bars of the source are off by several people', () => {
  const errors = pairs.flatMap(({ sources, reviews }) => {
    const counts = reviews.map((review, side) => {
      const { labels, series } = sourceSide(review, 'distributions').find(
        ({ title }) => title === 'area',
      );
      const real = tally(cellsOf(sources[side], 'area'));
      return new Map(
        labels.map((label, bar) => [
          label,
          series[0].values[bar] * sources[side].rowCount - real.get(label),
        ]),
      );
    });
    return [...counts[0]].map(([label, error]) => counts[1].get(label) - error);
  });
  expect(rootMeanSquare(errors)).toBeGreaterThan(3);
});

test('its correlations move far more than one person moves them', () => {
  const moves = pairs.map(({ sources, reviews }) => {
    const [before, after] = reviews.map((review) => sourceSide(review, 'correlations')[0]);
    const [i, j] = ['height', 'weight'].map((name) => before.labels.indexOf(name));
    const real = sources.map((source) =>
      correlation(cellsOf(source, 'height'), cellsOf(source, 'weight')),
    );
    return [after.values[i][j] - before.values[i][j], real[1] - real[0]];
  });
  expect(rootMeanSquare(moves.map(([shown]) => shown))).toBeGreaterThan(
    4 * rootMeanSquare(moves.map(([, real]) => real)),
  );
});

test('and so do its coefficients', () => {
  const regression = { outcome: 'weight', predictors: ['height'] };
  const moves = pairs.map(({ sources }) => {
    const [before, after] = sources.map(
      (original) =>
        sourceSide(
          reviewTables({ original, release: people(ROWS, 99), options: { regression } }),
          'regression',
        )[0].rows[0].value,
    );
    return after - before;
  });
  // One person moves a standardised slope by about 1 / n.
  expect(rootMeanSquare(moves)).toBeGreaterThan(4 / ROWS);
});
