import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { searchProtection } from '../../core/workflow/lightest-protection.ts';
import { scratchFiles } from '../support/scratch.ts';
import { smallStudy } from '../support/small-study.ts';
import { csvOf, KEY, people } from '../workflow/people.ts';
import { command } from './command.ts';

const file = scratchFiles();
const keyFile = file('key.txt', KEY);
const read = (name) => readFileSync(file(name), 'utf8');

test.each([
  ['realistic', { standard: 'pass' }, ['standard']],
  ['realistic', { standard: 'stop', strong: 'pass' }, ['standard', 'strong']],
  [
    'realistic',
    { standard: 'skipped', strong: 'caution', strongest: 'caution' },
    ['standard', 'strong', 'strongest'],
  ],
  ['moments', { standard: 'stop' }, ['standard']],
])('in %s mode, where membership gives %j, the search tries %j', (mode, statuses, expected) => {
  const tried = searchProtection({ mode, protection: 'standard' }, ({ protection }) => ({
    protection,
    review: { checks: [{ id: 'membership', status: statuses[protection] }] },
  }));
  expect(tried.map(({ protection }) => protection)).toEqual(expected);
});

test('the record of a search holds the chosen setting and every try, and verifies', async () => {
  const source = file('study.csv', csvOf(smallStudy(900, 48)));
  const { json, err } = await command(
    ...['anonymize', source, '-o', file('release.csv'), '--protection', 'lightest', '--json'],
    ...['--key-file', keyFile, '--record', file('record.json'), '--report', file('report.html')],
  );
  const { protection, runsTried, checks } = json();
  expect(checks.find(({ id }) => id === 'membership').status).toBe('pass');
  expect(runsTried).toBe({ strong: 2, strongest: 3 }[protection]);
  expect(err).toContain('lightest protection');
  expect(JSON.parse(read('record.json'))).toMatchObject({ recipe: { protection }, runsTried });
  expect(read('report.html')).toMatch(new RegExp(`Protection.{0,40}${protection}:`, 'is'));
  const verified = await command(
    ...['verify', file('record.json'), '--release', file('release.csv'), '--original', source],
  );
  expect(verified.code).toBe(0);
});

test('outside realistic mode the flag is idle, and the command says so', async () => {
  const source = file('people.csv', csvOf(people()));
  const { out, err } = await command(
    'inspect',
    source,
    '--mode',
    'paper',
    '--protection',
    'strong',
  );
  expect(out + err).toContain('--protection has no effect in paper mode');
});
