import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { study } from '../linked/study.ts';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf, KEY, people } from '../workflow/people.ts';
import { command } from './command.ts';

const file = scratchFiles();
const text = (name) => readFileSync(file(name), 'utf8');
const [header, ...rows] = people(260);
const source = file('people.csv', csvOf([header, ...rows]));
const optedOut = rows.filter((_, at) => at % 13 === 0).map(([email]) => email);
const list = file('opt-outs.csv', [...optedOut, 'nobody7@example.org'].join('\n').toUpperCase());
const FIXED = ['--key-file', file('key', KEY), '--accept-risk', 'A test', '--json'];
const LEAVING = ['--exclude', list, '--where', '[Age]>=25'];

test('the release is the one that a source without those rows gives, and verify asks for the list', async () => {
  const staying = rows.filter(([email, age]) => age >= 25 && !optedOut.includes(email));
  const record = file('record.json');
  const made = await command(
    'anonymize',
    source,
    '-o',
    file('a.csv'),
    '--record',
    record,
    ...LEAVING,
    ...FIXED,
  );
  await command(
    'anonymize',
    file('fewer.csv', csvOf([header, ...staying])),
    '-o',
    file('b.csv'),
    ...FIXED,
  );
  expect(text('a.csv')).toBe(text('b.csv'));
  expect(made.json().leftOut).toMatchObject({ keptRows: staying.length, list: { rows: 20 } });
  expect(made.err).toContain('1 of the list’s 21 ids matches no one: “NOBODY7@EXAMPLE.ORG”');
  expect(text('record.json')).not.toMatch(/example\.org/i);

  const verify = (...flags) =>
    command('verify', record, '--release', file('a.csv'), '--json', ...flags);
  const statuses = async (path) =>
    (await verify('--original', source, '--exclude', path))
      .json()
      .steps.map(({ status }) => status)
      .join(' ');
  expect((await verify()).code).toBe(0);
  expect(await verify('--original', source)).toMatchObject({
    code: 2,
    err: expect.stringContaining('“opt-outs.csv”'),
  });
  expect(await statuses(list)).toBe('pass pass pass pass pass');
  expect(await statuses(file('short.csv', optedOut.slice(0, 5).join('\n')))).toBe(
    'pass pass fail fail skipped',
  );
});

test('people leave every linked table', async () => {
  const { Patients, Visits } = study(200);
  const gone = Patients.filter(([, age], at) => at > 0 && (age < 30 || at % 10 === 0)).map(
    ([id]) => id,
  );
  const ids = file('ids.csv', Patients.flatMap(([id], at) => (at % 10 === 0 ? id : [])).join('\n'));
  const run = (name, keep, ...flags) => {
    const visits = file('Visits.csv', csvOf(Visits.filter(keep)));
    const patients = file('Patients.csv', csvOf(Patients.filter(keep)));
    return command('anonymize', patients, '--linked', visits, '-o', file(name), ...FIXED, ...flags);
  };
  const made = await run('all.csv', () => true, '--exclude', ids, '--where', '[age]>=30');
  await run('cut.csv', ([id]) => !gone.includes(id));
  expect(made.json().leftOut.linkedRows).toBe(Visits.filter(([id]) => gone.includes(id)).length);
  expect(text('all.csv')).toBe(text('cut.csv'));
  expect(text('all.Visits.csv')).toBe(text('cut.Visits.csv'));
});

test('a recipe keeps the condition, and --no-where lifts it', async () => {
  const recipe = file('recipe.json');
  await command(
    'inspect',
    source,
    '--where',
    '[Age]>=25',
    '--where',
    '[Region]="North"',
    '--save-recipe',
    recipe,
  );
  const leftOut = async (...flags) =>
    (await command('inspect', source, '--recipe', recipe, '--json', ...flags)).json().leftOut;
  expect((await leftOut()).keptRows).toBe(
    rows.filter((row) => row[1] >= 25 && row[5] === 'North').length,
  );
  expect(await leftOut('--no-where')).toBeUndefined();
});

test.each([
  [['--exclude', file('strangers.csv', 'x1\nx2\n')], /No id on the list.*--exclude-by/],
  [['--exclude', list, '--exclude', list], /takes one list/],
  [['--exclude', list, '--exclude-by', 'email'], /Did you mean “Email”/],
  [['--exclude-by', 'Email'], /needs a list/],
  [['--exclude', list, '--report', list], /would overwrite/],
])('nothing is released on %j', async (flags, message) => {
  const { code, err } = await command('anonymize', source, '-o', file('none.csv'), ...flags);
  expect([code, existsSync(file('none.csv'))]).toEqual([2, false]);
  expect(err).toMatch(message);
});
