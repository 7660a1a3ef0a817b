import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf, KEY, people } from '../workflow/people.ts';
import { command } from './command.ts';

const file = scratchFiles();
const withoutEmail = (rows) => rows.map((row) => row.slice(1));
const source = file('people.csv', csvOf(people()));
const fresh = (seed) => file(`fresh-${seed}.csv`, csvOf(withoutEmail(people(300, seed))));
const statusOf = (result, id) => result.json().checks.find((check) => check.id === id).status;

test('review stops a reordered copy, also in another spelling', async () => {
  const [header, ...rows] = withoutEmail(people());
  const copy = file('copy.csv', csvOf([header, ...rows.reverse()], ';').replaceAll('.', ','));
  const result = await command('review', source, copy, '--json', '--report', file('copy.html'));
  expect([result.code, result.json().verdict, statusOf(result, 'copies')]).toEqual([
    3,
    'stop',
    'stop',
  ]);
  expect(result.out).not.toContain('"confidential"');
  expect(readFileSync(file('copy.html'), 'utf8')).toContain('did not see how');
});

test('review lets fresh rows through, and tests membership only with a holdout', async () => {
  const alone = await command('review', source, fresh(2), '--json');
  const withHoldout = await command('review', source, fresh(2), '--holdout', fresh(3), '--json');
  expect([alone.code, statusOf(alone, 'membership')]).toEqual([0, 'skipped']);
  expect([withHoldout.code, statusOf(withHoldout, 'membership')]).toEqual([0, 'pass']);
});

test('review asks where a release can be read in two ways, and takes the answer', async () => {
  const dated = (spell) =>
    csvOf(
      withoutEmail(people()).map((row, i) => [
        i ? spell(1 + (i % 12), 1 + (i % 7)) : 'Seen',
        ...row,
      ]),
    );
  const original = file(
    'iso.csv',
    dated((day, month) => `2020-0${month}-${String(day).padStart(2, '0')}`),
  );
  const copy = file(
    'unclear.csv',
    dated((day, month) => `${day}/${month}/2020`),
  );
  const asked = await command('review', original, copy);
  expect([asked.code, asked.err]).toEqual([2, expect.stringContaining('--release-reading')]);
  await command('inspect', copy, '--date-order', 'dmy', '--save-recipe', file('reading.json'));
  expect(
    (await command('review', original, copy, '--release-reading', file('reading.json'))).code,
  ).toBe(3);
});

test('review writes its report over neither file', async () => {
  const { code, err } = await command('review', source, fresh(2), '--report', fresh(2));
  expect([code, err]).toEqual([2, expect.stringContaining('overwrite')]);
});

test('verify exits 0 on a match, 1 on a mismatch and 2 on a missing file', async () => {
  const [release, record] = [file('release.csv'), file('record.json')];
  await command(
    'anonymize',
    source,
    '-o',
    release,
    '--record',
    record,
    '--key-file',
    file('key', KEY),
  );
  const edited = file(
    'edited.json',
    readFileSync(record, 'utf8').replace('"runsTried": 1', '"runsTried": 2'),
  );
  const cases = [
    [0, record, '--release', release],
    [0, record, '--release', release, '--original', source],
    [1, record, '--release', fresh(2)],
    [1, record, '--release', release, '--original', fresh(2)],
    [1, edited, '--release', release],
    [1, file('broken.json', '{'), '--release', release],
    [2, record, '--release', file('missing.csv')],
    [2, record, '--release', release, '--original', file('missing.csv')],
    [2, record],
  ];
  for (const [expected, ...args] of cases) {
    const { code, out, err } = await command('verify', ...args);
    expect(code, args.join(' ')).toBe(expected);
    expect(out + err).not.toContain(KEY);
  }
});
