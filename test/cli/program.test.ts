import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, test, vi } from 'vitest';
import { Terminal } from '../../core/cli/output/terminal.ts';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf, people } from '../workflow/people.ts';
import { command } from './command.ts';

const file = scratchFiles();
const MAIN = fileURLToPath(new URL('../../core/cli/main.ts', import.meta.url));

function startLongOutput() {
  const args = ['inspect', file('many.csv', csvOf(people(8000))), '--rows', '8000', '--json'];
  return spawn(process.execPath, ['--import', 'tsx', MAIN, ...args]);
}

test.each(['inspect', 'anonymize', 'review', 'verify', 'study'])(
  '%s has help with an example',
  async (name) => {
    const { code, out, err } = await command(name, '--help');
    expect([code, err]).toEqual([0, '']);
    expect(out).toContain(`Examples:\n  spectral-anon ${name} `);
  },
);

test.each([
  [[], /Usage/],
  [['anonymise'], /Did you mean anonymize/],
  [['inspect', 'a.csv', 'b.csv'], /too many arguments/],
  [['inspect', file('missing.csv')], /no such file/],
  [['inspect', 'a.csv', '--coarsen', 'Seen=month:3'], /Give month, quarter/],
  [['inspect', 'a.csv', '--coarsen', 'Age=top:80:90'], /Give month, quarter/],
  [['study', '--n', '25,x'], /whole number/],
  [['study', '--p', '1'], /range/],
])('%j exits 2 and says why on standard error', async (args, cause) => {
  expect(await command(...args)).toMatchObject({
    code: 2,
    out: '',
    err: expect.stringMatching(cause),
  });
});

test('study prints the promised fields, and J matches a quarter of the rows at p = 2', async () => {
  const args = ['study', '--n', '25,50', '--p', '2', '--datasets', '200'];
  const cells = (await command(...args, '--json'))
    .json()
    .filter((c) => c.mode === 'paper' && c.variant === 'J');
  expect(cells.map(({ n, p, datasets }) => [n, p, datasets])).toEqual([
    [25, 2, 200],
    [50, 2, 200],
  ]);
  expect(Math.abs(cells[0].matches - 0.25)).toBeLessThan(4 * cells[0].matchesSe);
  for (const measure of ['euc', 'meanVarianceRatio', 'crossVarianceRatio']) {
    expect(cells[0][measure]).toBeGreaterThan(cells[0][`${measure}Se`]);
  }
  expect((await command(...args)).out).toContain(cells[0].euc.toFixed(4));
});

test('long JSON reaches a pipe whole', async () => {
  const child = startLongOutput();
  const [out, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  expect([JSON.parse(out).rows.length, code]).toEqual([8000, 0]);
});

test('a reader that leaves early is no fault', async () => {
  const child = startLongOutput();
  child.stdout.once('data', () => child.stdout.destroy());
  const [err, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect(err).not.toMatch(/EPIPE|Error/);
  expect(code).toBe(0);
});

test.each([
  [true, '\r\u001b[K 50% Reading\r\u001b[KDone\n'],
  [false, 'Done\n'],
])('progress shows on a terminal alone, and is cleared (terminal: %s)', (isTTY, expected) => {
  vi.useFakeTimers({ toFake: ['performance'] });
  let shown = '';
  const stream = { isTTY, write: (part) => (shown += part) };
  const terminal = new Terminal(stream, stream);
  vi.advanceTimersByTime(1000);
  terminal.progress('Reading')(0.5);
  vi.useRealTimers();
  terminal.print(['Done']);
  expect(shown).toBe(expected);
});
