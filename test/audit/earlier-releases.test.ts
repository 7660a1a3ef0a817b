import { beforeAll, expect, test } from 'vitest';
import { earlierReleases, readHistory } from '../../core/audit/history.ts';
import { exportRun, readSource } from '../../core/index.ts';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf, people, runOn, SIGN_OFF } from '../workflow/people.ts';

const file = scratchFiles();
const [header, ...rows] = people();
let history;

beforeAll(async () => {
  const run = await runOn(file('people.csv', csvOf(people())));
  const historyFolder = file('history');
  await exportRun(run, { releasePath: file('release.csv'), signOff: SIGN_OFF, historyFolder });
  history = await readHistory(historyFolder);
});

test.each([
  ['the same file', csvOf(people()), 1],
  ['the table saved with other separators', csvOf(people(), ';').replaceAll('\n', '\r\n'), 1],
  ['the table in another order', csvOf([header, ...[...rows].reverse()]), 1],
  ['the table less a column', csvOf(people().map((row) => row.slice(1))), 1],
  ['the table with one cell corrected', csvOf(people()).replace('North', 'South'), 1],
  ['other people under the same header', csvOf(people(300, 2)), 0],
])('%s', async (_, text, expected) => {
  const source = await readSource(file('next.csv', text));
  expect(earlierReleases(history, source)).toHaveLength(expected);
});
