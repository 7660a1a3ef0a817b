import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { sealed } from '../../core/audit/seal.ts';
import { exportRun, verifyRecord } from '../../core/index.ts';
import { FROZEN_TEXT, frozenPath } from '../audit/frozen.ts';
import { onAnotherEngine } from '../support/engine.ts';
import { keyOf, seeded } from '../support/random.ts';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf, people, runOn, SIGN_OFF } from './people.ts';

const file = scratchFiles();
const originalPath = file('people.csv', csvOf(people()));
const releasePath = file('release.csv');
let run, record;

beforeAll(async () => {
  run = await runOn(originalPath);
  record = await exportRun(run, { releasePath, signOff: SIGN_OFF });
});

/** The five steps' statuses in a row, and all that they say. */
async function verify(stored, files = {}) {
  const text = typeof stored === 'string' ? stored : JSON.stringify(stored);
  const { ok, steps } = await verifyRecord(text, { releasePath, originalPath, ...files });
  const statuses = steps.map((step) => step.status).join(' ');
  expect(ok).toBe(!statuses.includes('fail'));
  return { statuses, said: steps.map((step) => step.summary).join(' ') };
}

const ALL_PASS = 'pass pass pass pass pass';

function resealedFor(content, path) {
  const sha256 = createHash('sha256').update(readFileSync(path)).digest('hex');
  return sealed({ ...content, release: { ...content.release, sha256 } });
}

function withOneCellChanged() {
  const rows = readFileSync(releasePath, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  rows[9][3] = String(Number(rows[9][3]) + 1);
  return file('changed.csv', csvOf(rows));
}

test('without the source, only record and file are checked', async () => {
  const { statuses } = await verify(record, { originalPath: undefined });
  expect(statuses).toBe('pass pass skipped skipped skipped');
});

test.each([
  ['O', 'realistic', 'csv'],
  ['P', 'moments', 'xlsx'],
  ['J', 'paper', 'ods'],
])('a %s release in %s mode reproduces from %s', async (variant, mode, ending) => {
  const releasePath = file(`${mode}.${ending}`);
  const signOff = { ...SIGN_OFF, acceptedRisk: 'A test' };
  const made = await exportRun(await runOn(originalPath, { variant, mode }), {
    releasePath,
    signOff,
  });
  expect((await verify(made, { releasePath })).statuses).toBe(ALL_PASS);
});

test('a workbook packed by another compressor reproduces', async () => {
  const made = await exportRun(run, { releasePath: file('packed.xlsx'), signOff: SIGN_OFF });
  const releasePath = file(
    'repacked.xlsx',
    zipSync(unzipSync(readFileSync(file('packed.xlsx'))), { level: 9 }),
  );
  expect((await verify(resealedFor(made, releasePath), { releasePath })).statuses).toBe(ALL_PASS);
});

test.each(['paper', 'moments', 'realistic'])(
  '20,000 unrounded rows in %s mode reproduce on another engine',
  async (mode) => {
    const random = seeded(mode);
    const rows = Array.from({ length: 20_000 }, () => [random.normal(), 1e6 * random.normal()]);
    const files = {
      originalPath: file('precise.csv', csvOf([['a', 'b'], ...rows])),
      releasePath: file('precise-out.csv'),
    };
    const signOff = { ...SIGN_OFF, acceptedRisk: 'A test' };
    const made = await exportRun(await runOn(files.originalPath, { mode }), { ...files, signOff });
    expect((await onAnotherEngine(() => verify(made, files))).statuses).toBe(ALL_PASS);
  },
);

test('an ods with control characters reproduces from its cells', async () => {
  const rows = people().map((row, i) => [...row, i === 0 ? 'Sig\u0007nal' : `bell\u0007${i % 2}`]);
  const files = { originalPath: file('bells.csv', csvOf(rows)), releasePath: file('bells.ods') };
  const made = await exportRun(await runOn(files.originalPath), { ...files, signOff: SIGN_OFF });
  const releasePath = file(
    'repacked.ods',
    zipSync(unzipSync(readFileSync(files.releasePath)), { level: 9 }),
  );
  expect((await verify(resealedFor(made, releasePath), { ...files, releasePath })).statuses).toBe(
    ALL_PASS,
  );
});

test('a time whose zone was changed or removed does not reproduce, and an unchanged one does', async () => {
  const seenIn = (i) =>
    `2021-03-${10 + (i % 19)}T${10 + (i % 13)}:${10 + (i % 47)}:00+0${1 + (i % 2)}:00`;
  const rows = people().map((row, i) => [...row, i === 0 ? 'Seen' : seenIn(i)]);
  const files = {
    originalPath: file('zones.csv', csvOf(rows)),
    releasePath: file('zones-out.csv'),
  };
  const made = await exportRun(await runOn(files.originalPath), { ...files, signOff: SIGN_OFF });
  const text = readFileSync(files.releasePath, 'utf8');
  const verifyAs = (content) => {
    const releasePath = file('zones-edited.csv', content);
    return verify(resealedFor(made, releasePath), { ...files, releasePath });
  };
  expect((await verifyAs(`${text}\n`)).statuses).toBe(ALL_PASS);
  expect((await verifyAs(text.replace('+01:00', '+02:00'))).said).toContain('1 cell differs');
  expect((await verifyAs(text.replaceAll(/\+0\d:00/g, ''))).said).toContain('cells differ');

  const inSheet = { ...files, releasePath: file('zones.xlsx') };
  const book = await exportRun(await runOn(files.originalPath), { ...inSheet, signOff: SIGN_OFF });
  file('zones.xlsx', zipSync(unzipSync(readFileSync(inSheet.releasePath)), { level: 0 }));
  expect((await verify(resealedFor(book, inSheet.releasePath), inSheet)).statuses).toBe(ALL_PASS);
});

test('one changed cell is caught, and found with the source', async () => {
  const releasePath = withOneCellChanged();
  expect((await verify(record, { releasePath, originalPath: undefined })).statuses).toMatch(
    /^pass fail/,
  );
  expect((await verify(record, { releasePath })).said).toContain(
    '1 cell differs, in row 10 of “Income”',
  );
});

test.each([
  ['other people', csvOf(people(300, 2))],
  ['other columns', 'a,b\n1,2\n3,4\n'],
  ['an empty file', ''],
])('a wrong source is caught: %s', async (_, text) => {
  const { statuses } = await verify(record, { originalPath: file('wrong.csv', text) });
  expect(statuses).toBe('pass pass fail fail skipped');
});

test('an edited or broken record is a mismatch', async () => {
  expect((await verify({ ...record, runsTried: 2 })).statuses).toBe('fail pass pass pass pass');
  expect((await verify('{"format":')).statuses).toBe('fail skipped skipped skipped skipped');
});

test('with the source, a record sealed anew cannot vouch for another file or key', async () => {
  const releasePath = withOneCellChanged();
  const caught = 'pass pass pass fail skipped';
  expect((await verify(resealedFor(record, releasePath), { releasePath })).statuses).toBe(caught);
  expect((await verify(sealed({ ...record, key: keyOf('other') }))).statuses).toBe(caught);
});

test('nor for another verdict or finding', async () => {
  const [first, ...rest] = record.review.checks;
  for (const change of [{ verdict: 'stop' }, { checks: [{ ...first, status: 'stop' }, ...rest] }]) {
    const forged = sealed({ ...record, review: { ...record.review, ...change } });
    expect((await verify(forged)).statuses).toBe('pass pass pass pass fail');
  }
});

test('another method version is named as the cause', async () => {
  const { said } = await verify(sealed({ ...record, key: keyOf('other'), methodVersion: 99 }));
  expect(said).toMatch(/method version 99.*Verify with Spectral Anonymizer \d\./);
});

test('a version-1 record still vouches for its release', async () => {
  const files = { releasePath: frozenPath('release.csv'), originalPath: undefined };
  expect((await verify(FROZEN_TEXT, files)).statuses).toBe('pass pass skipped skipped skipped');
});
