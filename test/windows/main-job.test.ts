import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { read, utils, write } from 'xlsx';
import { OLD_FILES } from '../archive/files.ts';
import { command } from '../cli/command.ts';
import { emptyFolder } from '../support/scratch.ts';
import { csvOf, KEY, people } from '../workflow/people.ts';
import { onWindows, windowsPath } from './support/windows.ts';

const SAMPLES = join(import.meta.dirname, '../../resources');

const rowsIn = (path) =>
  utils.sheet_to_json(Object.values(read(readFileSync(path)).Sheets)[0], { header: 1 });

function workbookOf(rows) {
  const cells = rows.map((row) => row.map((cell) => (Number.isNaN(+cell) ? cell : +cell)));
  return write(utils.book_new(utils.aoa_to_sheet(cells)), { type: 'buffer', bookType: 'xlsx' });
}

/** A folder with a source and a key, and a function that gives paths in it. */
function folderWith(name, content) {
  const folder = emptyFolder();
  writeFileSync(join(folder, name), content);
  writeFileSync(join(folder, 'key.txt'), `${KEY}\r\n`);
  return { folder, at: (name) => join(folder, name) };
}

const anonymizing = (at, source, release) => [
  ...['anonymize', at(source), '-o', at(release), '--key-file', at('key.txt')],
  ...['--record', at(`${release}.json`), '--report', at(`${release}.html`), '--json'],
];

const verifying = (at, source, release) => [
  ...['verify', at(`${release}.json`), '--release', at(release)],
  ...['--original', at(source), '--json'],
];

const asTyped = (name) => name;

function expectVerified({ code, out, err }) {
  expect(code, out + err).toBe(0);
  expect([...new Set(JSON.parse(out).steps.map(({ status }) => status))]).toEqual(['pass']);
}

test.each([
  ['csv', () => csvOf(people()).replaceAll('\n', '\r\n')],
  ['xlsx', () => workbookOf(people())],
])(
  'the main job on a %s gives a release, a report, and a record that verifies here',
  async (ending, content) => {
    const [source, release] = [`people.${ending}`, `release.${ending}`];
    const { folder, at } = folderWith(source, content());
    const { code, out, err } = await onWindows(folder, anonymizing(asTyped, source, release));
    expect(code, err).toBe(0);
    expect(JSON.parse(out)).toMatchObject({ verdict: 'pass', dropped: ['Email'] });

    const [header, ...rows] = rowsIn(at(release));
    expect(header).toEqual(['Age', 'Height', 'Weight', 'Income', 'Region']);
    expect(rows).toHaveLength(300);
    const real = new Set(rowsIn(at(source)).map((row) => row.slice(1).join()));
    expect(rows.filter((row) => real.has(row.join()))).toEqual([]);
    expect(readFileSync(at(`${release}.html`), 'utf8')).toContain(JSON.parse(out).release.sha256);
    expectVerified(await command(...verifying(at, source, release)));
  },
);

test.each([
  ['sample.xlsx', 'xlsx'],
  ['sample-visits.xlsx', 'csv'],
])('one key gives %s the same %s there as here', async (source, ending) => {
  const { folder, at } = folderWith(source, readFileSync(join(SAMPLES, source)));
  const [there, here] = [`there.${ending}`, `here.${ending}`];
  const madeThere = await onWindows(folder, anonymizing(asTyped, source, there));
  const madeHere = await command(...anonymizing(at, source, here));
  expect([madeThere.code, madeHere.code], madeThere.err + madeHere.err).toEqual([0, 0]);
  expect(readFileSync(at(there)).equals(readFileSync(at(here)))).toBe(true);
  expect(JSON.parse(madeThere.out).checks).toEqual(madeHere.json().checks);
});

test('a record of 2.0.0 verifies there', async () => {
  const [record, release, source] = Object.values(OLD_FILES).map(windowsPath);
  const args = ['verify', record, '--release', release, '--original', source, '--json'];
  expectVerified(await onWindows(emptyFolder(), args));
});

test('paths may have spaces and letters that no one code page holds', async () => {
  const { folder, at } = folderWith('people.csv', csvOf(people()));
  const inner = 'Työpöytä – данные 資料';
  const [source, release] = ['henkilöt 환자 📋.csv', 'julkaisu Ελλάδα.xlsx'];
  mkdirSync(at(inner));
  const inside = (name) => at(join(inner, name));
  writeFileSync(inside(source), csvOf(people()));
  writeFileSync(inside('key.txt'), KEY);

  const inFull = (name) => windowsPath(inside(name));
  const made = await onWindows(folder, anonymizing(inFull, source, release));
  expect(made.code, made.err).toBe(0);
  const record = JSON.parse(readFileSync(inside(`${release}.json`), 'utf8'));
  expect([record.source.name, record.release.name]).toEqual([source, release]);
  expectVerified(await onWindows(at(inner), verifying(asTyped, source, release)));
});

test.each([
  ['the source in other capitals', 'PEOPLE.CSV', /would overwrite the source/],
  ['a file taken for a folder', 'people.csv\\release.csv', /folder does not exist/],
])('%s is refused as a target', async (_, target, cause) => {
  const { folder, at } = folderWith('people.csv', csvOf(people()));
  const { code, err } = await onWindows(folder, ['anonymize', 'people.csv', '-o', target]);
  expect([code, err]).toEqual([2, expect.stringMatching(cause)]);
  expect(readFileSync(at('people.csv'), 'utf8')).toBe(csvOf(people()));
});

test('a record is refused where it would be the release in other capitals', async () => {
  const { folder } = folderWith('people.csv', csvOf(people()));
  const flags = ['-o', 'release.csv', '--record', 'RELEASE.CSV', '--key-file', 'key.txt'];
  const { code, err } = await onWindows(folder, ['anonymize', 'people.csv', ...flags]);
  expect([code, err]).toEqual([2, expect.stringMatching(/would overwrite/)]);
});
