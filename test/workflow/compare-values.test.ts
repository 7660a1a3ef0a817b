import { expect, test } from 'vitest';
import { noProgress } from '../../core/base/progress.ts';
import { dateColumn, numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { differenceBetween } from '../../core/workflow/compare-values.ts';

const DAYS = ['2024-01-31', null, '1999-12-01'];
const dates = dateColumn('seen', DAYS);
const milliseconds = numberColumn('seen', [1706659200000, null, 944006400000]);
const difference = (expected, found) =>
  differenceBetween(tableOf([expected]), tableOf([found]), noProgress);

test('dates differ from their milliseconds, either way round', () => {
  expect(difference(dates, milliseconds)).toMatch(/^2 cells differ/);
  expect(difference(milliseconds, dates)).toMatch(/^2 cells differ/);
});

test('dates equal the same dates, also as ISO text', () => {
  expect(difference(dates, dateColumn('seen', DAYS))).toBeNull();
  expect(difference(dates, textColumn('seen', DAYS))).toBeNull();
});
