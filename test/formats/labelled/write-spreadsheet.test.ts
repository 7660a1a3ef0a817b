import { describe, expect, test } from 'vitest';
import { readRelease } from '../../../core/formats/read-release.ts';
import { readSource } from '../../../core/formats/read-source.ts';
import { releaseNotices } from '../../../core/formats/write-release.ts';
import { numberColumn, tableOf, textColumn } from '../../../core/table/build.ts';
import { lines, names, read } from '../fixtures.ts';
import { opened, withCells, written } from './fixtures.ts';

const csv = await read(lines('a,b', '1,2'));

describe.each(['sav', 'dta'] as const)('%s from a spreadsheet', (format) => {
  const words = (count: number) => Array.from({ length: count }, (_, i) => `<${i}`);

  test.each([2, 26])('%i words among numbers are labelled missing values', async (count) => {
    const { shown, declared } = await opened(
      format,
      csv,
      withCells(numberColumn('a', []), [7.5, ...words(count)]),
    );
    expect(shown).toEqual([['7.5', ...words(count)]]);
    expect(declared.codes?.filter(({ isMissing }) => isMissing)).toHaveLength(count);
  });

  test('27 words make text in Stata alone', async () => {
    const { shown, table, told } = await opened(
      format,
      csv,
      withCells(numberColumn('a', []), [7.5, ...words(27)]),
    );
    expect(shown).toEqual([['7.5', ...words(27)]]);
    expect([table.columns[0].type, /written as text/.test(told)]).toEqual(
      format === 'dta' ? ['text', true] : ['number', false],
    );
  });

  test('names are made legal, are told, and are traced back for the review', async () => {
    const long = 'How much do you agree with each of the following statements about your work';
    const own = [
      'Blood pressure',
      'Blood_pressure',
      '2nd',
      'with',
      'Age',
      'AGE',
      'Größe (cm)',
      `${long}? A`,
      `${long}? B`,
    ];
    const source = await read(lines(own.join(), own.map((_, i) => i).join()));
    const path = await written(source.table, format, source);
    const legal = names(await readSource(path));
    expect(legal.map((name) => name.replace(/[\da-f]{6}$/, '#')).slice(0, 7)).toEqual([
      ...['Blood_pressure_#', 'Blood_pressure', 'v2nd', 'with_', 'Age'],
      ...[format === 'sav' ? 'AGE_#' : 'AGE', 'Größe_cm'],
    ]);
    expect(legal.slice(7).map(({ length }) => length)).toEqual(
      Array(2).fill(format === 'sav' ? 64 : 32),
    );
    const renamed = releaseNotices(source.table, format).filter(({ code }) => code === 'renamed');
    expect(renamed.map(({ column }) => column)).toEqual(own.filter((name, i) => name !== legal[i]));
    expect(names(await readRelease(path, source))).toEqual(own);
    const alone = await written(tableOf([source.table.columns[0]]), format, source);
    expect(names(await readRelease(alone, source))).toEqual(['Blood pressure']);
  });

  test('what does not fit is cut or left blank, with a warning', async () => {
    const huge = format === 'sav' ? -Number.MAX_VALUE : Number.MAX_VALUE;
    const wordy = {
      ...withCells(numberColumn('a', []), [huge, 'é'.repeat(16_001)]),
      description: 'x'.repeat(300),
    };
    const { shown, table, told } = await opened(
      format,
      csv,
      wordy,
      textColumn('b', ['한'.repeat(11_000), 'a\0b ']),
    );
    const [label, word, text] = format === 'sav' ? [255, 60, 10_922] : [80, 16_000, 11_000];
    expect(table.columns[0].description).toHaveLength(label);
    expect(shown).toEqual([
      [null, 'é'.repeat(word)],
      ['한'.repeat(text), 'a b'],
    ]);
    expect(told).toMatch(/variable label too long.*1 value too large.*1 value label past/);
  });
});
