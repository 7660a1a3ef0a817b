import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seeded } from '../support/random.ts';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf } from '../workflow/people.ts';
import { command } from './command.ts';

const file = scratchFiles();
const random = seeded('pairs');
const rows = Array.from({ length: 400 }, (_, row) => [
  1000 + (row >> 1),
  'FM'[random.below(2)],
  random.below(80),
]);
const pairs = file('pairs.csv', csvOf([['Person id', 'Sex', 'Age'], ...rows]));

async function recipeUnder(...flags) {
  await command('inspect', pairs, ...flags, '--save-recipe', file('recipe.json'));
  const { units, columns } = JSON.parse(readFileSync(file('recipe.json'), 'utf8'));
  return [units, columns.map(({ role }) => role).join(' ')];
}

test('where it is unclear whose the rows are, the command stops and names the flags', async () => {
  const { code, err } = await command('anonymize', pairs, '-o', file('unasked.csv'));
  expect([code, existsSync(file('unasked.csv'))]).toEqual([2, false]);
  expect(err.replace(/\s+/g, ' ')).toContain("--one-row-each (yes) or --role 'Person id=unit'");
});

test.each([[['--one-row-each']], [['--role', 'Person id=unit']], [['--accept-risk', 'a test']]])(
  'with %j it goes on',
  async (flags) => {
    const { json } = await command('anonymize', pairs, '-o', file('out.csv'), '--json', ...flags);
    expect(json().checks.length).toBeGreaterThan(0);
  },
);

test('several columns make up the id, with fresh ids or with values of their own', async () => {
  const by = ['Person id', 'Sex'];
  const id = ['--role', 'Person id=unit'];
  expect(await recipeUnder(...id, '--role', 'Sex=unit')).toEqual([{ by }, 'unit unit number']);
  expect(await recipeUnder(...id, '--unit-by', 'Sex', '--unit-kind', 'household')).toEqual([
    { by, kind: 'household' },
    'unit category number',
  ]);
});

test.each([
  [['--unit-kind', 'person'], '--unit-kind needs'],
  [['--unit-by', 'Sex', '--one-row-each'], 'contradict'],
  [['--unit-by', 'Sx'], 'Sx'],
])('%j is refused', async (flags, cause) => {
  expect(await command('inspect', pairs, ...flags)).toMatchObject({
    code: 2,
    err: expect.stringContaining(cause),
  });
});

test('the review and the report use the steward’s word', async () => {
  const flags = ['--role', 'Person id=unit', '--unit-kind', 'household', '--accept-risk', 'a test'];
  await command('anonymize', pairs, '-o', file('out.csv'), '--report', file('r.html'), ...flags);
  const report = readFileSync(file('r.html'), 'utf8');
  expect(report).toMatch(/\d households/);
  expect(report).not.toMatch(/(?:person|people) or household/i);
});

test('the review sees a column of other rows’ ids that the steward releases', async () => {
  const idOf = (row) => 20_000 + 41 * row;
  const staff = rows.map(([, , age], row) => [idOf(row), idOf(row % 12), age]);
  const source = file('staff.csv', csvOf([['Employee id', 'x', 'Age'], ...staff]));
  const flags = ['-o', file('out.csv'), '--role', 'x=category', '--json'];
  const { checks } = (await command('anonymize', source, ...flags)).json();
  expect(checks.find(({ id }) => id === 'structure')).toMatchObject({
    status: 'stop',
    summary: expect.stringContaining('“x” seems to identify people'),
  });
});
