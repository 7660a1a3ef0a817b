import { describe, expect, test } from 'vitest';
import { names, notice, read } from '../fixtures.ts';
import { dtaFile, type DtaVariable } from './dta-file.ts';
import { spelled } from './fixtures.ts';
import { DTA, DTA_CELLS, DTA_LABELS } from './samples.ts';

describe.each([113, 114, 115, 117, 118, 119, 120, 121])('release %i', (release) => {
  const count = release < 117 ? -1 : undefined;

  test.each([false, true])('is read, big-endian: %s', async (isBigEndian) => {
    const characteristics: [string, string, string][] = [
      ['_dta', 'note1', 'Wave 3'],
      ['_dta', '_svy_wvar', 'f'],
    ];
    const options = {
      release,
      isBigEndian,
      labelSets: DTA_LABELS,
      characteristics,
      label: 'Survey',
    };
    const source = await read(dtaFile(DTA.slice(0, count), options));
    const { columns } = source.table;
    expect(source).toMatchObject({ format: 'dta', notices: [] });
    expect(names(source)).toEqual(DTA.slice(0, count).map(({ name }) => name));
    expect(spelled(source.table)).toEqual(DTA_CELLS.slice(0, count));
    expect(columns[0]).toMatchObject({ type: 'text', description: 'Agrees' });
    expect(columns[5]).toMatchObject({ type: 'number', words: { labels: ['Refused', '.z'] } });
    expect(columns.filter(({ declared }) => declared?.isWeight)).toEqual([columns[4]]);
  });
});

test.each([
  ['windows-1252', 'Größe für café', /windows-1252/],
  ['windows-1251', 'Место работы', /windows-1251/],
  ['utf-8', 'Größe 한', /^$/],
])('a file from before Unicode may be in %s', async (encoding, words, warning) => {
  const source = await read(
    dtaFile([{ name: 's', type: 40, cells: [words] }], { release: 115, encoding }),
  );
  expect(spelled(source.table)).toEqual([[words]]);
  expect(notice(source, 'encoding')).toMatch(warning);
});

test('an alias has no values, and is left out with a warning', async () => {
  const alias: DtaVariable = { name: 'linked', type: 'alias', cells: [] };
  const source = await read(dtaFile([DTA[1], alias, DTA[9]], { release: 120 }));
  expect(spelled(source.table)).toEqual([DTA_CELLS[1], DTA_CELLS[9]]);
  expect(notice(source, 'alias-variables')).toMatch(/1 alias variable/);
});

test.each([
  ['%dD_m_Y', 366, '1961-01-01', []],
  ['%-tdCCYY-NN-DD', 366.5, '1961-01-01T12:00:00', []],
  ['%tcHH:MM', 3_600_000, '01:00:00', []],
  ['%tcHH:MM', 90_000_000, '1960-01-02T01:00:00', []],
  ['%tC', 1000, '1960-01-01T00:00:01', ['leap-seconds']],
  ['%tm', 661, '2015-02-01', []],
  ['%tq', -1, '1959-10-01', []],
  ['%th', 3, '1961-07-01', []],
  ['%tm', 1e9, '1000000000', ['periods']],
  ['%tw', 660, '660', ['periods']],
  ['%ty', 2015, '2015', []],
])('the format %s shows %d as %s', async (format, value, shown, codes) => {
  const source = await read(dtaFile([{ name: 't', type: 'double', format, cells: [value] }]));
  expect([spelled(source.table), source.notices.map(({ code }) => code)]).toEqual([
    [[shown]],
    codes,
  ]);
});

test('an old file that lacks its value labels says so', async () => {
  expect(notice(await read(dtaFile([DTA[0]], { release: 114 })), 'absent-labels')).toMatch(/1 set/);
});
