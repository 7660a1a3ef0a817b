import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { readHistory } from '../../core/audit/history.ts';
import { exportRun, parseRecord, readSource, rowsOf } from '../../core/index.ts';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf, KEY, oneColumn, people, REORDERING, runOn, SIGN_OFF as signOff } from './people.ts';

const file = scratchFiles();
const sha256Of = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');
let run;

beforeAll(async () => {
  run = await runOn(file('people.csv', csvOf(people())));
});

test('the file holds the reviewed release, and the record says so', async () => {
  const paths = { releasePath: file('release.xlsx'), recordPath: file('record.json') };
  const record = await exportRun(run, {
    ...paths,
    signOff,
    runsTried: 3,
    historyFolder: file('history'),
  });
  expect(rowsOf((await readSource(paths.releasePath)).table)).toEqual(rowsOf(run.release.table));
  expect(record).toMatchObject({
    key: KEY,
    recipe: run.recipe,
    signOff,
    runsTried: 3,
    source: {
      name: 'people.csv',
      sha256: sha256Of(run.source.path),
      rowCount: 300,
      columnCount: 6,
    },
    release: { format: 'xlsx', sha256: sha256Of(paths.releasePath), rowCount: 300, columnCount: 5 },
  });
  expect(parseRecord(readFileSync(paths.recordPath, 'utf8'))).toEqual(record);
  expect((await readHistory(file('history'))).entries.map((entry) => entry.record)).toEqual([
    record,
  ]);
});

test('the record keeps all of the review but the rows at risk', async () => {
  const { review } = await exportRun(run, { releasePath: file('whole.csv'), signOff });
  const withoutRows = (name, value) => (name === 'confidential' ? undefined : value);
  expect(JSON.parse(JSON.stringify(review))).toEqual(
    JSON.parse(JSON.stringify(run.review, withoutRows)),
  );
});

test.skipIf(process.platform === 'win32')('only the owner can read the record', async () => {
  const recordPath = file('was-public.json', '');
  await exportRun(run, { releasePath: file('private.csv'), recordPath, signOff });
  expect(statSync(recordPath).mode & 0o777).toBe(0o600);
});

test('a stop is exported only with a reason, which is recorded', async () => {
  const stopped = await runOn(file('one.csv', oneColumn()), REORDERING);
  const releasePath = file('stopped.csv');
  const exportWith = (acceptedRisk) =>
    exportRun(stopped, { releasePath, signOff: { ...signOff, acceptedRisk } });
  await expect(exportWith(undefined)).rejects.toThrow(/verdict is stop/);
  await expect(exportWith(' \n')).rejects.toThrow(/verdict is stop/);
  expect(existsSync(releasePath)).toBe(false);
  expect((await exportWith('Public already')).signOff.acceptedRisk).toBe('Public already');
});

test('where the record cannot be kept, no release appears and the old file stays', async () => {
  const releasePath = file('earlier.csv', 'earlier');
  const historyFolder = file('not-a-folder', '');
  const before = readdirSync(file('.'));
  await expect(exportRun(run, { releasePath, signOff, historyFolder })).rejects.toThrow(
    /Cannot write/,
  );
  expect(readFileSync(releasePath, 'utf8')).toBe('earlier');
  expect(readdirSync(file('.'))).toEqual(before);
});

test('a cancelled export leaves neither release nor record', async () => {
  const options = { releasePath: file('cancelled.csv'), historyFolder: file('unused'), signOff };
  const cancel = () => {
    throw new Error('Cancelled.');
  };
  await expect(exportRun(run, options, cancel)).rejects.toThrow('Cancelled.');
  expect([existsSync(options.releasePath), existsSync(options.historyFolder)]).toEqual([
    false,
    false,
  ]);
});
