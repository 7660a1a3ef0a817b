import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { beforeAll, expect, test } from 'vitest';
import { read, utils } from 'xlsx';
import { codebookOf } from '../../core/audit/codebook/codebook.ts';
import { defaultRecipe } from '../../core/recipe/recipe.ts';
import { command } from '../cli/command.ts';
import { savFile } from '../formats/labelled/sav-file.ts';
import { study, workbookOf } from '../linked/study.ts';
import { seeded } from '../support/random.ts';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf, KEY } from '../workflow/people.ts';

const file = scratchFiles();
const MARKUP = '=1+<img src=x>';
const random = seeded('codebook');
const rows = Array.from({ length: 400 }, (_, at) => {
  const [wage, bonus] = [20_000 + random.below(9000), 100 + random.below(900)];
  const ward = at === 0 ? 'Only Ward' : ['West', 'East', MARKUP][random.below(3)];
  const hours = at % 8 === 0 ? -99 : 10 + random.below(30);
  return [
    `p${at}@example.org`,
    at === 1 ? 117 : 20 + random.below(60),
    ward,
    hours,
    wage,
    bonus,
    wage + bonus,
    at === 2 ? 987_654 : 50 + random.below(400),
  ];
});
const source = file(
  'staff.csv',
  csvOf([['Email', 'Age', 'Ward', 'Hours', 'Wage', 'Bonus', 'Pay', 'Claims'], ...rows]),
);
const FIXED = ['--key-file', file('key', KEY), '--accept-risk', 'A test', '--json'];
const SETTINGS = [
  ...['--role', 'Email=drop', '--coarsen', 'Age=bands:10', '--where', '[Email]<>"p9@example.org"'],
  ...['--missing-code', 'Hours=-99', '--missing-code', 'Wage=20017.5', '--keep-missing-codes'],
];

async function made(from, output, codebook, ...flags) {
  const result = await command(
    'anonymize',
    from,
    '-o',
    file(output),
    '--codebook',
    file(codebook),
    ...FIXED,
    ...flags,
  );
  expect(result.code, result.err).toBe(0);
  return result.json();
}

const sheetsOf = (name) =>
  Object.fromEntries(
    Object.entries(read(readFileSync(file(name))).Sheets).map(([title, sheet]) => [
      title,
      utils.sheet_to_json(sheet),
    ]),
  );
const releaseIn = (name) =>
  Papa.parse(readFileSync(file(name), 'utf8'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;

let review, release, book, page;

beforeAll(async () => {
  review = await made(source, 'release.csv', 'codebook.xlsx', ...SETTINGS);
  await made(source, 'release.csv', 'codebook.html', ...SETTINGS);
  [release, book] = [releaseIn('release.csv'), sheetsOf('codebook.xlsx')];
  page = readFileSync(file('codebook.html'), 'utf8');
});

test('its columns, ranges and counts are those that another reader finds in the release', () => {
  expect(book.Columns.map(({ Column }) => Column)).toEqual(Object.keys(release[0]));
  const entry = (name) => book.Columns.find(({ Column }) => Column === name);
  for (const name of ['Hours', 'Wage', 'Claims']) {
    const valid = release.map((row) => row[name]).filter((value) => value !== -99);
    expect(entry(name)['Range in the release']).toBe(
      `${Math.min(...valid)} to ${Math.max(...valid)}`,
    );
  }
  const held = (name, value) =>
    release.filter((row) => String(row[name]).replace(/^'/, '') === value).length;
  expect(book.Values.map(({ Rows }) => Rows)).toEqual(
    book.Values.map(({ Column, Value }) => held(Column, Value)),
  );
  expect(book.Values.filter(({ Column }) => Column === 'Ward').map(({ Value }) => Value)).toEqual([
    MARKUP,
    'East',
    'West',
  ]);
  expect(entry('Hours')['Missing codes']).toBe('-99');
  expect(entry('Age').Coarsened).toBe('in bands of 10');
  expect(entry('Pay').Rules).toMatch(/“Wage”.*“Bonus”/);
});

test('it opens with how to use the release', () => {
  const { summary } = review.checks.find(({ id }) => id === 'standard-errors');
  const top = page.slice(0, page.indexOf('Columns of'));
  for (const words of [
    'accepted a risk',
    'no real people',
    summary,
    'Not released: “Email”',
    'a condition on “Email”',
  ]) {
    expect(top).toContain(words);
    expect(JSON.stringify(book['How to use'])).toContain(words);
  }
});

test('it shows nothing that only the source or the settings hold, and text stays text', () => {
  for (const text of [page, JSON.stringify(book)]) {
    expect(text).not.toMatch(/Only Ward|987,?654|110 to 119|example\.org|20017\.5|staff\.csv/);
  }
  expect(page).toContain('=1+&#60;img src=x&#62;');
  expect(page).not.toContain('<img');
  const cells = Object.values(read(readFileSync(file('codebook.xlsx'))).Sheets.Values);
  expect(cells.filter((cell) => cell.f)).toEqual([]);
});

test.each([
  ['sav', [], ['1 Married', '2 Single', '9 Refused']],
  ['dta', [], ['1 Married', '2 Single', '.a Refused']],
  ['csv', ['--labelled', 'codes'], ['1 Married', '2 Single', '9 Refused']],
  ['csv', [], ['Married', 'Refused', 'Single']],
])(
  'a labelled column in a %s %j has its label and the codes of that file',
  async (ending, flags, values) => {
    const labels = [
      [1, 'Married'],
      [2, 'Single'],
      [3, 'Bigamist'],
      [9, 'Refused'],
    ];
    const cells = rows.map((_, at) => (at === 0 ? 3 : [1, 2, 1, 2, 9][at % 5]));
    const variables = [
      { name: 'civil', label: 'Marital status', cells, labels, missing: [9] },
      { name: 'wage', cells: rows.map((row) => row[4]) },
    ];
    await made(
      file('survey.sav', savFile(variables)),
      `labelled.${ending}`,
      'labelled.xlsx',
      ...flags,
    );
    const { Columns, Values } = sheetsOf('labelled.xlsx');
    expect(Columns[0].Label).toBe('Marital status');
    expect(Values.map(({ Value, Meaning = '' }) => `${Value} ${Meaning}`.trim())).toEqual(values);
    expect(
      Values.filter(({ Missing }) => Missing).map(({ Meaning, Value }) => Meaning ?? Value),
    ).toEqual(['Refused']);
  },
);

test('it gives the meaning of the special missing values that a SAS file holds bare', async () => {
  const cells = rows.map((row, at) => (at % 5 === 0 ? -9 : row[4]));
  const variables = [
    { name: 'wage', cells, labels: [[-9, 'Refused']], missing: [-9] },
    { name: 'bonus', cells: rows.map((row) => row[5]) },
  ];
  await made(file('wages.sav', savFile(variables)), 'wages.xpt', 'wages.xlsx');
  expect(sheetsOf('wages.xlsx').Values).toMatchObject([
    { Column: 'wage', Value: '.a', Meaning: 'Refused', Missing: 'Yes' },
  ]);
});

test('a measure that is written as text has an example, and only its words are listed', async () => {
  const pressures = rows.map((_, at) => [
    at % 6 === 0 ? 'Refused' : `${110 + (at % 47)}/${60 + (at % 31)}`,
    at % 53,
  ]);
  const from = file('pressures.csv', csvOf([['Pressure', 'Age'], ...pressures]));
  await made(
    from,
    'pressures-out.csv',
    'pressures.xlsx',
    '--cells',
    'Pressure=pair',
    '--role',
    'Pressure=number',
  );
  const { Columns, Values } = sheetsOf('pressures.xlsx');
  const [, example] = /^Pair of numbers, such as (.*)$/.exec(Columns[0].Type);
  expect(releaseIn('pressures-out.csv').map(({ Pressure }) => Pressure)).toContain(example);
  expect(Values.map(({ Value }) => Value)).toEqual(['Refused']);
});

test('in private mode it takes nothing from the review, which the guarantee does not cover', () => {
  const guidance = (mode) => {
    const subject = {
      tables: [],
      format: 'csv',
      recipe: { ...defaultRecipe([]), mode },
      checks: review.checks,
    };
    return JSON.stringify(codebookOf(subject).guidance);
  };
  expect(guidance('realistic')).toMatch(/standard errors by \d/);
  expect(guidance('private')).not.toMatch(/\d/);
});

test('linked tables are described by their sheets, and fresh ids are not listed', async () => {
  const { Patients, Visits } = study(150);
  await made(
    file('study.xlsx', workbookOf({ Patients, Visits })),
    'study-out.xlsx',
    'study-book.xlsx',
    '--sheet',
    'Patients',
    '--linked',
    'Visits',
  );
  const { Columns, Values } = sheetsOf('study-book.xlsx');
  expect(Columns.map(({ Table, Column }) => `${Table} ${Column}`)).toEqual([
    ...Patients[0].map((name) => `Patients ${name}`),
    ...Visits[0].map((name) => `Visits ${name}`),
  ]);
  expect(new Set(Values.map(({ Column }) => Column))).toEqual(new Set(['diabetes']));
});
