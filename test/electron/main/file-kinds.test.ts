import { expect, it } from 'vitest';
import { formatsFor, plainName, withEnding } from '../../../electron/main/file-kinds.ts';

it.each([
  ['out', 'visits.csv', 'out.csv'],
  ['out', 'visits.xlsx', 'out.xlsx'],
  ['out.ODS', 'visits.xlsx', 'out.ODS'],
  ['out', 'visits.sav', 'out.sav'],
  ['out', 'visits.dta', 'out.dta'],
  ['out.parquet', 'visits.sav', 'out.parquet'],
  ['wave 1.2', 'visits.xls', 'wave 1.2.xlsx'],
])('a release typed as "%s" after the suggestion "%s" is "%s"', (typed, suggested, expected) => {
  expect(withEnding(typed, formatsFor('release', suggested))).toBe(expected);
});

it.each([
  ['löner 2024.csv', 'löner 2024.csv'],
  ['../../up.csv', '_.._up.csv'],
  ['C:\\up\n.csv', 'C__up_.csv'],
  ['..', ''],
])('the suggestion %j becomes %j', (suggestion, expected) => {
  expect(plainName(suggestion)).toBe(expected);
});
