import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportRun } from '../../core/index.ts';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf, KEY, oneColumn, people, runOn, SIGN_OFF } from '../workflow/people.ts';
import { command, UNCLEAR_DATES } from './command.ts';

const file = scratchFiles();
const source = file('people.csv', csvOf(people()));
const keyFile = file('key.txt', `${KEY.toUpperCase()}\r\n`);
const read = (name) => readFileSync(file(name), 'utf8');
const anonymize = (output, ...flags) => command('anonymize', source, '-o', file(output), ...flags);

test('a key gives the release that the app would make, and no key a new one each time', async () => {
  await exportRun(await runOn(source), { releasePath: file('app.csv'), signOff: SIGN_OFF });
  await anonymize('keyed.csv', '--key-file', keyFile);
  expect(read('keyed.csv')).toBe(read('app.csv'));
  for (const name of ['first.csv', 'second.csv']) await anonymize(name, '--accept-risk', 'A test');
  expect(read('first.csv')).not.toBe(read('second.csv'));
});

test('flags reach the record; the key reaches nothing else', async () => {
  const { code, out, err, json } = await anonymize(
    'full.xlsx',
    ...['--key-file', keyFile, '--record', file('record.json'), '--report', file('report.html')],
    ...['--variant', 'P', '--group-size', '100', '--role', 'Email=id', '--json'],
    ...['--secret', 'Income', '--known', 'Age', '--known', 'Region'],
    ...[
      '--outcome',
      'Weight',
      '--predictor',
      'Height',
      '--signer',
      'Data office',
      '--purpose',
      'Teaching',
    ],
  );
  const record = JSON.parse(read('record.json'));
  expect(code).toBe(0);
  expect(record).toMatchObject({
    key: KEY,
    signOff: SIGN_OFF,
    recipe: { variant: 'P', groupSize: 100 },
  });
  expect(record.recipe.columns[0].role).toBe('id');
  expect(record.review.options).toEqual({
    secret: 'Income',
    known: ['Age', 'Region'],
    regression: { outcome: 'Weight', predictors: ['Height'] },
  });
  const { verdict, checks } = record.review;
  expect(json()).toMatchObject({ verdict, checks, release: record.release });
  expect((out + err + read('report.html')).toLowerCase()).not.toContain(KEY);
  expect(err).toContain('The record lies beside the release');
});

test('a stop exits 3 with a report and no release, until the risk is accepted', async () => {
  const args = [
    ...['anonymize', file('one.csv', oneColumn()), '-o', file('stop.csv'), '--key-file', keyFile],
    ...[
      '--variant',
      'P',
      '--mode',
      'paper',
      '--report',
      file('stop.html'),
      '--record',
      file('stop.json'),
    ],
  ];
  const stopped = await command(...args, '--json');
  expect([stopped.code, stopped.json().verdict, stopped.json().release]).toEqual([3, 'stop', null]);
  expect(stopped.out).not.toContain('"confidential"');
  expect([existsSync(file('stop.csv')), existsSync(file('stop.json'))]).toEqual([false, false]);
  expect(read('stop.html')).toContain('No release was written');

  const accepted = await command(...args, '--accept-risk', 'Public already');
  expect([accepted.code, existsSync(file('stop.csv'))]).toEqual([0, true]);
  for (const text of [accepted.out, read('stop.json'), read('stop.html')])
    expect(text).toContain('Public already');
});

test('an open question exits 2 and names the flags that answer it', async () => {
  const { code, err } = await command(
    'anonymize',
    file('dates.csv', UNCLEAR_DATES),
    '-o',
    file('never.csv'),
  );
  expect(code).toBe(2);
  expect(err).toMatch(/--date-order .*dmy.*--date-order .*mdy/);
});

test.each([
  ['the release over the source', ['-o', source], /overwrite/],
  ['the report over the key', ['--key-file', keyFile, '--report', keyFile], /overwrite/],
  [
    'the record over the recipe',
    ['--recipe', file('r.json'), '--record', file('r.json')],
    /overwrite/,
  ],
  ['the record over the release', ['--record', file('never.csv')], /overwrite/],
  ['a report in no folder', ['--report', file('none/r.html')], /folder does not exist/],
  ['a PDF report', ['--report', file('r.pdf')], /report is HTML/],
  ['an unknown ending', ['-o', file('never.rds')], /xlsx/],
  ['a short key', ['--key-file', file('short.txt', 'abc')], /64 hex digits/],
  ['a table as recipe', ['--recipe', source], /not a recipe/],
  ['an empty reason', ['--accept-risk', ' '], /must not be empty/],
  ['a misspelt column', ['--role', 'age=drop'], /Did you mean “Age”/],
  ['an unknown secret', ['--secret', 'Wealth'], /no column “Wealth”/],
  ['a secret that is dropped', ['--secret', 'Email'], /“Email”/],
  ['half a regression', ['--outcome', 'Age'], /--predictor/],
  ['text as a number', ['--role', 'Region=number'], /“Region”/],
  ['an unknown variant', ['--variant', 'Q'], /O P J/],
  ['a tiny group', ['--group-size', '3'], /20 or more/],
])('%s exits 2 with its cause, and writes nothing', async (_, flags, cause) => {
  const { code, out, err } = await anonymize('never.csv', ...flags);
  expect([code, out, existsSync(file('never.csv'))]).toEqual([2, '', false]);
  expect(err).toMatch(cause);
  expect(err).not.toMatch(/^\s+at /m);
  expect(read('people.csv')).toBe(csvOf(people()));
});
