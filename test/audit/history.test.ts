import {
  cpSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addToHistory, readHistory } from '../../core/audit/history.ts';
import { sealed } from '../../core/audit/seal.ts';
import { scratchFiles } from '../support/scratch.ts';
import { frozenPath, frozenRecord } from './frozen.ts';

const file = scratchFiles();
let histories = 0;

const add = (folder, purpose) =>
  addToHistory(folder, { ...frozenRecord(), signOff: { name: 'Data office', purpose } });

/** A history of exports a, b and c, with the paths of its three entries and its head. */
async function threeExports() {
  const folder = file(`history-${histories++}`);
  for (const purpose of ['a', 'b', 'c']) await add(folder, purpose);
  return {
    folder,
    paths: readdirSync(folder)
      .sort()
      .map((name) => join(folder, name)),
  };
}

const purposesIn = ({ entries }) => entries.map(({ record }) => record.signOff.purpose).join('');

function edit(path, finish = (record) => record) {
  const record = JSON.parse(readFileSync(path, 'utf8'));
  writeFileSync(path, JSON.stringify(finish({ ...record, runsTried: 99 })));
}

function swap(a, b) {
  renameSync(a, `${a}.moving`);
  renameSync(b, a);
  renameSync(`${a}.moving`, b);
}

test('there is no history before the first export', async () => {
  expect(await readHistory(file('never'))).toEqual({ entries: [], problems: [] });
});

test('each entry names the one before it', async () => {
  const { entries, problems } = await readHistory((await threeExports()).folder);
  expect(problems).toEqual([]);
  expect(entries.map(({ record }) => record.chain)).toEqual([
    { position: 1, previous: null },
    { position: 2, previous: entries[0].record.digest },
    { position: 3, previous: entries[1].record.digest },
  ]);
});

test.skipIf(process.platform === 'win32')('only the owner can read an entry', async () => {
  const { paths } = await threeExports();
  expect(statSync(paths[0]).mode & 0o777).toBe(0o600);
});

test.each([
  ['an edited entry', (p) => edit(p[1]), 'abc', /Entry 2 was changed/],
  ['an entry sealed anew', (p) => edit(p[1], sealed), 'abc', /Entry 2 is not the one/],
  ['the last entry sealed anew', (p) => edit(p[2], sealed), 'abc', /Entry 3 is not the one/],
  ['a truncated entry', (p) => writeFileSync(p[0], '{"form'), 'bc', /Entry 1 is damaged/],
  ['a removed first entry', (p) => rmSync(p[0]), 'bc', /Entry 1 is missing/],
  ['a removed middle entry', (p) => rmSync(p[1]), 'ac', /Entry 2 is missing/],
  ['a removed last entry', (p) => rmSync(p[2]), 'ab', /Entry 3 is missing/],
  ['all entries removed', (p) => p.slice(0, 3).forEach((e) => rmSync(e)), '', /Entries 1 to 3/],
  [
    'the last removed with the head',
    (p) => p.slice(2).forEach((e) => rmSync(e)),
    'ab',
    /may be missing/,
  ],
  ['swapped entries', (p) => swap(p[0], p[1]), 'bac', /another place/],
])(
  '%s shows, also after the next export, and the rest is read',
  async (_, damage, left, problem) => {
    const { folder, paths } = await threeExports();
    damage(paths);
    const damaged = await readHistory(folder);
    expect(purposesIn(damaged)).toBe(left);
    expect(damaged.problems.join(' ')).toMatch(problem);

    await add(folder, 'd');
    const later = await readHistory(folder);
    expect(purposesIn(later)).toBe(`${left}d`);
    expect(later.problems.join(' ')).toMatch(problem);
  },
);

test('an export cut short before the head was written is no damage', async () => {
  const { folder, paths } = await threeExports();
  const head = readFileSync(paths[3]);
  await add(folder, 'd');
  writeFileSync(paths[3], head);
  await add(folder, 'e');
  const history = await readHistory(folder);
  expect([purposesIn(history), history.problems]).toEqual(['abcde', []]);
});

test('exports at the same moment both stay', async () => {
  const { folder } = await threeExports();
  await Promise.all([add(folder, 'd'), add(folder, 'e')]);
  expect([...purposesIn(await readHistory(folder))].sort().join('')).toBe('abcde');
});

test('a newer history is not added to', async () => {
  const { folder, paths } = await threeExports();
  const newer = JSON.stringify({ format: 'spectral-anonymizer-history', version: 2 });
  writeFileSync(paths[3], newer);
  await expect(add(folder, 'd')).rejects.toThrow(/newer version/);
  expect(readFileSync(paths[3], 'utf8')).toBe(newer);
});

test('a version-1 history opens and goes on', async () => {
  const folder = file('from-version-1');
  cpSync(frozenPath('head.json'), join(folder, 'head.json'));
  cpSync(
    frozenPath('record.json'),
    join(folder, `000001-${frozenRecord().digest.slice(0, 8)}.json`),
  );
  await add(folder, 'next');
  const { entries, problems } = await readHistory(folder);
  expect([entries.length, problems]).toEqual([2, []]);
});
