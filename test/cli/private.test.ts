import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reportHtml } from '../../core/audit/report/report.ts';
import { scratchFiles } from '../support/scratch.ts';
import { keyOf, seeded } from '../support/random.ts';
import { csvOf } from '../workflow/people.ts';
import { command } from './command.ts';

const file = scratchFiles();
const read = (name) => readFileSync(file(name), 'utf8');

function sourceOf(name, length) {
  const random = seeded('private');
  const rows = Array.from({ length }, () => [
    18 + random.below(60),
    20_000 + random.below(40_000),
    ['North', 'South', 'West'][random.below(3)],
  ]);
  return file(name, csvOf([['Age', 'Income', 'Region'], ...rows]));
}
const source = sourceOf('source.csv', 1500);

const run = (seed, ...flags) =>
  command(
    'anonymize',
    source,
    '-o',
    file('release.csv'),
    '--key-file',
    file('key.txt', keyOf(seed)),
    ...flags,
  );
const checkOf = (result, id) => result.json().checks.find((check) => check.id === id);

test('a private release verifies, and its report takes nothing from the review or the source', async () => {
  const { code, json } = await run(
    ...[1, '--epsilon', '2', '--delta', '1e-7', '--json', '--record', file('record.json')],
    ...[
      '--report',
      file('report.html'),
      '--public-range',
      'Age=18..80',
      '--public-labels',
      'Region=North|South|West',
    ],
  );
  expect(code).toBe(0);
  const record = JSON.parse(read('record.json'));
  expect(record.budget).toEqual({ ...json().budget, epsilon: 2, delta: 1e-7 });
  const boughtFor = (name) =>
    record.budget.expenses.filter(({ column }) => column === name).map(({ buys }) => buys);
  expect(boughtFor('Income')).toContain('range');
  expect(boughtFor('Age')).not.toContain('range');
  expect(boughtFor('Region')).toEqual(['shares']);

  expect(read('report.html')).toContain('differentially private, with epsilon 2, delta 1e-7');
  const unseen = {
    review: { checks: [], advice: {} },
    source: null,
    earlier: null,
    grouping: null,
    key: null,
  };
  expect(reportHtml({ ...record, ...unseen })).toBe(read('report.html'));

  const verified = await command(
    'verify',
    file('record.json'),
    '--release',
    file('release.csv'),
    '--original',
    source,
  );
  expect(verified.code, verified.out).toBe(0);
  expect(verified.out).toContain('give every value of this file');
});

test('budgets add up in the history, until a release without a guarantee', async () => {
  const earlierAt = async (seed, ...flags) =>
    checkOf(
      await run(seed, ...flags, '--history', file('history'), '--json', '--accept-risk', 'test'),
      'earlier-releases',
    );
  const spent = ({ status, figures }) => [status, figures.at(1)?.value];
  await earlierAt(1, '--epsilon', '1');
  // The same release again costs nothing.
  await earlierAt(1, '--epsilon', '1');
  expect(spent(await earlierAt(2, '--epsilon', '2'))).toEqual(['pass', 3]);
  expect(spent(await earlierAt(3, '--epsilon', '2'))).toEqual(['caution', 5]);
  expect((await earlierAt(4, '--mode', 'moments')).summary).toContain(
    'the earlier guarantee would not hold',
  );
  expect((await earlierAt(5, '--epsilon', '1')).summary).toContain('1 of them had no guarantee');
});

test('a table that is too small gets a warning, and still a release', async () => {
  const { code, err } = await command(
    'anonymize',
    sourceOf('small.csv', 12),
    '-o',
    file('small-release.csv'),
    '--epsilon',
    '1',
    '--one-row-each',
    '--key-file',
    file('key.txt', keyOf(1)),
  );
  expect(err.replace(/\s+/g, ' ')).toMatch(
    /need about \d+ people for a useful release, and the table has 12/,
  );
  expect(code).toBe(0);
});

test.each([
  [['--epsilon', '0'], 'from 0.01 to 10'],
  [['--epsilon', '-1'], 'from 0.01 to 10'],
  [['--epsilon', '11'], 'from 0.01 to 10'],
  [['--epsilon', 'one'], 'from 0.01 to 10'],
  [['--epsilon', '1', '--delta', '0.5'], 'to 0.0001'],
  [['--epsilon', '1', '--mode', 'realistic'], 'no guarantee in realistic mode'],
  [['--public-count', '1500'], 'no guarantee in realistic mode'],
  [['--epsilon', '1', '--variant', 'J'], 'cannot use variant J'],
  [['--epsilon', '1', '--public-range', 'Age=90..18'], 'lower bound above'],
  [['--epsilon', '1', '--public-range', 'Region=1..2'], 'use --public-labels'],
  [['--epsilon', '1', '--public-labels', 'Age=1|2'], 'Use --public-range'],
  [['--epsilon', '1', '--public-labels', 'Regoin=North'], 'Regoin'],
])('%j is refused', async (flags, message) => {
  const { code, err } = await run(1, ...flags);
  expect(code).not.toBe(0);
  expect(err.replace(/\s+/g, ' ')).toContain(message);
});

test('a bound that is no day of the calendar is refused', async () => {
  const dates = file('dates.csv', 'Seen\n2023-01-15\n2023-02-20\n2023-01-31\n');
  const inspect = (end) =>
    command('inspect', dates, '--epsilon', '1', '--public-range', `Seen=2023-01-01..${end}`);
  expect((await inspect('2023-02-28')).code).toBe(0);
  expect((await inspect('2023-02-31')).err).toContain('“2023-02-31” cannot be a bound of “Seen”');
});

test('a word among numbers is coarsened as they are', async () => {
  const rows = Array.from({ length: 3000 }, (_, i) => [
    i % 25 ? 1000 + (i % 1999) : 'Abroad',
    i % 70,
  ]);
  const areas = file('areas.csv', csvOf([['Area', 'Age'], ...rows]));
  const { code, err } = await command(
    ...['anonymize', areas, '-o', file('areas-out.csv'), '--key-file', file('key.txt', keyOf(1))],
    ...['--epsilon', '4', '--type', 'Area=number', '--role', 'Area=category'],
    ...['--coarsen', 'Area=prefix:1', '--one-row-each'],
  );
  expect(code, err).toBe(0);
  const cells = read('areas-out.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',')[0]);
  expect([...new Set(cells)].sort()).toEqual(['1', '2', 'A']);
});
