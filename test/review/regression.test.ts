import { expect, test } from 'vitest';
import { reviewOptionsSchema } from '../../core/audit/stored-review.ts';
import { reviewOptionsOf } from '../../core/cli/flags/review-flags.ts';
import { conclusionOf } from '../../core/review/measures/analysis/conclusions.ts';
import { eventValueOf } from '../../core/review/measures/analysis/events.ts';
import { reviewTables } from '../../core/review/review.ts';
import { fitModel } from '../../core/stats/models/fit-model.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { trial } from '../stats/trial.ts';
import { findingOf } from './tables.ts';

const data = trial();
const predictors = ['age', 'treated'];
const tableWith = (columns) =>
  tableOf(Object.entries(columns).map(([name, values]) => numberColumn(name, Array.from(values))));

function compared(regression, { source = data, release = source, ...options } = {}) {
  const review = reviewTables({
    original: tableWith(source),
    release: tableWith(release),
    options: { regression: { predictors, ...regression }, ...options },
  });
  return { ...findingOf(review, 'regression'), options: review.options };
}

test.each([
  [{ outcome: 'score' }, 'Linear regression of “score”'],
  [{ outcome: 'weights' }, 'Linear regression of “weights”'],
  [{ outcome: 'ill' }, 'Logistic regression of “ill: 1”'],
  [{ outcome: 'visits' }, 'Poisson regression of “visits”'],
  [{ outcome: 'time' }, 'Cox regression of “time” until “status: 1”'],
  [{ outcome: 'time', event: null }, 'Linear regression of “time”'],
  [
    { outcome: 'time', event: { column: 'weights', value: '2' } },
    'Cox regression of “time” until “weights: 2”',
  ],
])('%j gives a %s, and so do the options that a record keeps', (regression, title) => {
  const { charts, summary, options } = compared(regression);
  expect(charts[0].title).toBe(title);
  expect(summary).toContain('The conclusions agree');
  expect(compared(reviewOptionsSchema.parse(options).regression).summary).toBe(summary);
});

test.each([
  [{ outcome: 'time', event: { column: 'weights' } }, /not plain which value of “weights”/],
  [{ outcome: 'time', event: { column: 'status', value: '7' } }, /No released row of “status”/],
  [{ outcome: 'old' }, /cannot be fitted: the predictors settle the outcome/],
])('%j is skipped, with its cause', (regression, cause) => {
  const source = { ...data, old: data.age.map((years) => +(years > 50)) };
  expect(compared(regression, { source })).toMatchObject({
    status: 'skipped',
    summary: expect.stringMatching(cause),
  });
});

test('the plot shows the fit by weight, clustered by person', () => {
  const { age, treated, ill, weights, clusters } = data;
  const expected = fitModel('logistic', {
    outcome: ill,
    predictors: [age, treated],
    weights,
    clusters,
  });
  const { charts } = compared({ outcome: 'ill' }, { weight: 'weights', unit: 'clusters' });
  const released = charts[0].rows.filter(({ tone }) => tone === 'release');
  expect(released.flatMap(({ low, high }) => [low, high])).toEqual(
    expected.flatMap(({ interval }) => interval.map((end) => expect.closeTo(end, 3))),
  );
});

test('a misspelt unit does not switch off the search for people', () => {
  const { clusters, ...others } = data;
  const original = tableWith({ 'patient id': clusters, ...others });
  const review = reviewTables({ original, release: original, options: { unit: 'patient' } });
  expect(findingOf(review, 'histories').status).toBe('pass');
});

test('a time that each of a person’s rows repeats counts once', () => {
  const first = (values) => values.filter((_, row) => row % 3 === 0);
  const repeated = (values) => values.map((_, row) => values[row - (row % 3)]);
  const source = { ...data, time: repeated(data.time), status: repeated(data.status) };
  const [expected] = fitModel('cox', {
    outcome: first(data.time),
    events: first(data.status),
    predictors: [data.age, data.treated].map(first),
  });
  const { charts } = compared({ outcome: 'time' }, { source, unit: 'clusters' });
  expect(charts[0].rows[1].value).toBeCloseTo(expected.value, 3);
});

test('a reversed hazard ratio gives a caution that names it', () => {
  const release = { ...data, age: data.age.map((years) => 100 - years) };
  const { status, summary } = compared({ outcome: 'time' }, { release });
  expect(status).toBe('caution');
  expect(summary).toContain('“age” is reversed in the release');
});

test.each([
  [[1, 2], [-1, 2], 'differ: the effect of “x” is clear only in the source'],
  [[-1, 2], [-2, -1], 'differ: the effect of “x” is clear only in the release'],
  [[-1, 2], [-2, 1], 'agree: neither'],
])('the intervals %j and %j %s', (before, after, words) => {
  const term = { name: 'x', before: { interval: before }, after: { interval: after } };
  expect(conclusionOf([term])).toContain(words);
});

test.each([
  [numberColumn('status', [0, 1]), '1'],
  [numberColumn('censored', [0, 1]), '0'],
  [numberColumn('censor', [0, 1]), undefined],
  [numberColumn('status', [1, 2]), undefined],
  [numberColumn('status', [0, 1, 2]), undefined],
  [textColumn('status', ['Dead', 'Alive']), 'Dead'],
  [textColumn('died', ['No', 'Yes']), 'Yes'],
  [textColumn('status', ['married', 'single']), undefined],
])('the value that marks the event, case %#', (column, value) => {
  expect(eventValueOf(column)).toBe(value);
});

test('an event needs a regression, in which it has no other part', () => {
  const event = { column: 'status' };
  expect(() => reviewOptionsOf({ event })).toThrow('--outcome');
  expect(() => reviewOptionsOf({ event, outcome: 'status', predictor: ['age'] })).toThrow('time');
});
