import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { utils, write } from 'xlsx';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf, people } from '../workflow/people.ts';
import { command, UNCLEAR_DATES } from './command.ts';

const file = scratchFiles();
const source = file('people.csv', csvOf(people()));
const inspect = async (...args) => (await command('inspect', ...args, '--json')).json();

function workbook(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of sheets) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

test('JSON has the promised fields', async () => {
  const path = file(
    'titled.csv',
    'Ward list\n\nSeen,Weight,Ward\n2020-01-31,70.5,A\n2020-02-01,,B\n2020-03-15,81,A\n',
  );
  expect(await inspect(path, '--rows', '2')).toMatchObject({
    sheet: null,
    headerRow: 3,
    rowCount: 3,
    columns: [
      { name: 'Seen', type: 'date', role: 'date', missing: 0 },
      { name: 'Weight', type: 'number', role: 'number', missing: 1 },
      { name: 'Ward', type: 'text', missing: 0 },
    ],
    notices: expect.any(Array),
    rows: [
      ['2020-01-31', 70.5, 'A'],
      ['2020-02-01', null, 'B'],
    ],
  });
});

test('each guess shows with its flag, and that flag is accepted', async () => {
  const path = file('tabs.txt', csvOf(people(30), '\t'));
  const { guesses, rows } = await inspect(path);
  const { out } = await command('inspect', path);
  expect(out).toContain('--separator tab');
  expect(guesses.filter((g) => g.option !== 'type' && !out.includes(g.flag))).toEqual([]);
  const flags = guesses.flatMap((guess) => guess.flag.split(' '));
  expect((await inspect(path, ...flags)).rows).toEqual(rows);
});

test.each([
  [
    ['--date-order', 'dmy'],
    ['2020-02-01', 31],
  ],
  [
    ['--date-order', 'Seen on=mdy'],
    ['2020-01-02', 31],
  ],
  [
    ['--type', 'Seen on=text', '--type', 'Age=text'],
    ['01/02/2020', '31'],
  ],
  [['--header-row', '0', '--separator', 'none'], ['Seen on,Age']],
])('%j corrects the reading', async (flags, firstRow) => {
  expect((await inspect(file('dates.csv', UNCLEAR_DATES), ...flags)).rows[0]).toEqual(firstRow);
});

test('a saved recipe keeps reading, roles and settings, and flags overrule it', async () => {
  const book = file(
    'two.xlsx',
    workbook([
      ['A', people(30)],
      ['B', [['Title'], [], ...people(40)]],
    ]),
  );
  const recipe = file('recipe.json');
  await inspect(
    book,
    '--sheet',
    'B',
    '--header-row',
    '3',
    '--role',
    'Age=drop',
    '--variant',
    'j',
    '--save-recipe',
    recipe,
  );
  expect(JSON.parse(readFileSync(recipe, 'utf8')).variant).toBe('J');

  const saved = await inspect(book, '--recipe', recipe);
  expect([saved.sheet, saved.rowCount, saved.columns[1].role]).toEqual(['B', 40, 'drop']);
  const overruled = await inspect(book, '--recipe', recipe, '--sheet', 'A', '--role', 'Age=number');
  expect([overruled.sheet, overruled.rowCount, overruled.columns[1].role]).toEqual([
    'A',
    30,
    'number',
  ]);
});

test('a new column is dropped with a warning, unless it is given a role', async () => {
  const recipe = file('narrow.json');
  await inspect(
    file('narrow.csv', csvOf(people().map((row) => row.slice(0, 5)))),
    '--save-recipe',
    recipe,
  );
  expect((await command('inspect', source, '--recipe', recipe)).err).toMatch(/Region.*dropped/);
  expect(
    (await command('inspect', source, '--recipe', recipe, '--role', 'Region=category')).err,
  ).not.toMatch(/Region.*dropped/);
});

test('a missing code goes into the recipe as a number, and ends the warning about it', async () => {
  const rows = people();
  for (let row = 1; row < 20; row++) rows[row][4] = -99;
  const [path, recipe] = [file('coded.csv', csvOf(rows)), file('coded.json')];
  expect((await command('inspect', path)).err).toContain('-99');
  const { err } = await command(
    'inspect',
    path,
    '--missing-code',
    'Income=-99',
    '--save-recipe',
    recipe,
  );
  expect(err).not.toContain('-99');
  expect(JSON.parse(readFileSync(recipe, 'utf8')).columns[4].missingCodes).toEqual([-99]);
});

test('control characters in a file reach neither stream, and survive in JSON', async () => {
  const name = 'a\u001b[2J\u009b\u202eb';
  const rows = people(30);
  rows[0][1] = rows[1][5] = name;
  const path = file('escapes.csv', csvOf(rows));
  const results = [
    await command('inspect', path),
    await command('inspect', path, '--role', `${name}x=drop`),
    await command('inspect', path, '--json'),
  ];
  for (const { out, err } of results)
    expect((out + err).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(results[2].json().columns[1].name).toBe(name);
});

test.each([
  ['--sheet', 'People', 'a text file'],
  ['--hidden-rows', 'skip', 'a text file'],
  ['--separator', ';', 'a workbook'],
  ['--encoding', 'utf-8', 'a workbook'],
])('%s %s is refused on %s', async (flag, value, kind) => {
  const path =
    kind === 'a workbook' ? file('one.xlsx', workbook([['People', people(30)]])) : source;
  const { code, err } = await command('inspect', path, flag, value);
  expect([code, err]).toEqual([2, expect.stringContaining(`${flag} does not apply to ${kind}`)]);
});

test('a setting that the mode does not use gives a warning', async () => {
  const errors = async (...flags) => (await command('inspect', source, ...flags)).err;
  expect(await errors('--mode', 'paper', '--group-size', '50')).toContain(
    '--group-size has no effect',
  );
  expect(await errors('--no-round')).toContain('--no-round has no effect');
  expect(await errors('--group-size', '50')).not.toContain('no effect');
});

test('--cells does not bring back a column that was dropped', async () => {
  const result = await command(
    'inspect',
    'resources/sample.xlsx',
    '--cells',
    'E-mail=none',
    '--json',
  );
  expect(result.json().columns.find(({ name }) => name === 'E-mail').role).toBe('drop');
  expect(result.out + result.err).toMatch(/is dropped, so --cells/);
});
