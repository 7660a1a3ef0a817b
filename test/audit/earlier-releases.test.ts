import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { utils, write } from 'xlsx';
import { addToHistory, readHistory } from '../../core/audit/history.ts';
import { readSource } from '../../core/formats/read-source.ts';
import { findEarlierReleases } from '../../core/workflow/earlier.ts';
import { exportRun } from '../../core/workflow/export-run.ts';
import { runRecipe } from '../../core/workflow/run.ts';
import { command } from '../cli/command.ts';
import { keyOf } from '../support/random.ts';
import { emptyFolder, scratchFiles } from '../support/scratch.ts';
import { csvOf, people, runOn, SIGN_OFF } from '../workflow/people.ts';

const file = scratchFiles();
const [header, ...rows] = people();
const strangers = people(300, 2)
  .slice(1)
  .map(([, ...rest], i) => [`other${i}@example.org`, ...rest]);

describe('a source is known again', () => {
  const historyFolder = file('history');
  beforeAll(async () => {
    const run = await runOn(file('people.csv', csvOf(people())));
    await exportRun(run, { releasePath: file('release.csv'), signOff: SIGN_OFF, historyFolder });
  });

  test.each([
    ['the same file', csvOf(people()), 1],
    ['saved with other separators', csvOf(people(), ';').replaceAll('\n', '\r\n'), 1],
    ['in another order', csvOf([header, ...[...rows].reverse()]), 1],
    ['less a column', csvOf(people().map((row) => row.slice(1))), 1],
    ['with one cell corrected', csvOf(people()).replace('North', 'South'), 1],
    ['with a row more', csvOf([header, ...rows, strangers[0]]), 1],
    ['with half of its rows', csvOf([header, ...rows.slice(150)]), 1],
    [
      'with a fifth of its rows among strangers',
      csvOf([header, ...rows.slice(240), ...strangers]),
      1,
    ],
    [
      'a year later',
      csvOf([header, ...rows.slice(9).map(([mail, age, ...rest]) => [mail, age + 1, ...rest])]),
      1,
    ],
    ['but not other people under the same header', csvOf([header, ...strangers]), 0],
  ])('%s', async (_, text, expected) => {
    const source = await readSource(file('next.csv', text));
    expect(await findEarlierReleases(historyFolder, source)).toHaveLength(expected);
  });

  test('and the history holds none of its cells', async () => {
    const text = JSON.stringify(await readHistory(historyFolder));
    expect(
      rows.filter(([mail, , , , income]) => text.includes(mail) || text.includes(`:${income},`)),
    ).toEqual([]);
  });
});

describe('anonymize --history', () => {
  const paths = [file('first.csv', csvOf(people(1200))), file('second.csv', csvOf(people(1201)))];
  const statusOf = async (path, ...flags) => {
    const done = await command('anonymize', path, '-o', file('out.csv'), '--json', ...flags);
    return [done.json().checks.find(({ id }) => id === 'earlier-releases').status, done.code];
  };

  test('is skipped without one', async () =>
    expect(await statusOf(paths[0])).toEqual(['skipped', 0]));

  test.each([
    ['realistic', 'realistic', 'caution', 0],
    ['moments', 'realistic', 'caution', 0],
    ['realistic', 'moments', 'caution', 0],
    ['moments', 'moments', 'stop', 3],
    ['paper', 'moments', 'stop', 3],
  ])('after %s mode, %s mode gets a %s', async (first, second, status, code) => {
    const history = ['--history', emptyFolder()];
    expect(await statusOf(paths[0], '--mode', first, ...history)).toEqual(['pass', 0]);
    expect(await statusOf(paths[1], '--mode', second, ...history)).toEqual([status, code]);
  });

  test('moments mode warns of its exact totals', async () => {
    const { err } = await command('inspect', paths[0], '--mode', 'moments');
    expect(err).toMatch(/subtracted/);
  });
});

test('a release of method 1 kept exact totals', async () => {
  const pathOf = (name) => new URL(`../archive/method-1/${name}`, import.meta.url);
  const folder = emptyFolder();
  const record = JSON.parse(readFileSync(pathOf('measures.record.json'), 'utf8'));
  await addToHistory(folder, { ...record, digest: undefined });
  const shorter = readFileSync(pathOf('measures.csv'), 'utf8').split('\n').slice(0, -3).join('\n');
  const source = await readSource(file('shorter.csv', shorter));
  expect(await findEarlierReleases(folder, source)).toMatchObject([{ keepsExactTotals: true }]);
});

test('a run is not exported once another release about its people has been', async () => {
  const historyFolder = emptyFolder();
  const run = await runOn(file('people.csv', csvOf(people())));
  const [first, second] = [1, 2].map((seed) =>
    runRecipe(run.source, run.recipe, { key: keyOf(seed), earlier: [] }),
  );
  const options = { releasePath: file('release.csv'), signOff: SIGN_OFF, historyFolder };
  await exportRun(first, options);
  await expect(exportRun(second, options)).rejects.toThrow(/Review it again/);
});

test.each([
  ['damaged', (path) => writeFileSync(path, '{"format":')],
  ['deleted', rmSync],
])('a history with a %s record does not pass for one without releases', async (_, spoil) => {
  const folder = emptyFolder();
  const [source, history] = [file('spoilt.csv', csvOf(people())), join(folder, 'history')];
  const release = () =>
    command('anonymize', source, '-o', join(folder, 'out.csv'), '--history', history, '--json');
  const statusOf = (result) => result.json().checks.find(({ id }) => id === 'earlier-releases');
  expect(statusOf(await release()).status).toBe('pass');
  spoil(join(history, readdirSync(history).sort()[0]));
  expect(statusOf(await release())).toMatchObject({
    status: 'caution',
    summary: expect.stringMatching(/missing or cannot be read/),
  });
});

test('under one key, another sheet or other rows of a file are another release', async () => {
  const book = utils.book_new();
  const cells = people().map((row) => row.map((cell) => (Number.isNaN(+cell) ? cell : +cell)));
  utils.book_append_sheet(book, utils.aoa_to_sheet(cells), 'Jan');
  utils.book_append_sheet(book, utils.aoa_to_sheet(cells.slice(0, -1)), 'Feb');
  const path = file('months.xlsx', write(book, { type: 'buffer', bookType: 'xlsx' }));
  const historyFolder = emptyFolder();
  const run = await runOn(path);
  await exportRun(run, { releasePath: file('jan.csv'), signOff: SIGN_OFF, historyFolder });
  const countFor = async (reading) =>
    (await findEarlierReleases(historyFolder, await readSource(path, reading), run)).length;
  expect(await countFor({ sheet: 'Jan' })).toBe(0);
  expect(await countFor({ sheet: 'Feb' })).toBe(1);
  expect(await countFor({ sheet: 'Jan', footerRows: 1 })).toBe(1);
});
