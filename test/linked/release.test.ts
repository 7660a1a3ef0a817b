import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { read, utils } from 'xlsx';
import { command } from '../cli/command.ts';
import { emptyFolder, scratchFiles } from '../support/scratch.ts';
import { mean } from '../support/statistics.ts';
import { csvOf, KEY } from '../workflow/people.ts';
import { study, workbookOf } from './study.ts';

const objectsOf = (text) =>
  Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const statuses = (result) =>
  result
    .json()
    .steps.map(({ status }) => status)
    .join(' ');

/** A folder with the study as three files, and a call of `anonymize` on them. */
function filesOf(tables, folder = emptyFolder()) {
  const at = (name) => join(folder, name);
  for (const [name, rows] of Object.entries(tables)) writeFileSync(at(`${name}.csv`), csvOf(rows));
  writeFileSync(at('key'), KEY);
  const linked = Object.keys(tables)
    .slice(1)
    .flatMap((name) => ['--linked', at(`${name}.csv`)]);
  const run = (...flags) =>
    command(
      'anonymize',
      at('Patients.csv'),
      ...linked,
      '-o',
      at('out.csv'),
      '--key-file',
      at('key'),
      '--json',
      ...flags,
    );
  const released = (name) =>
    objectsOf(readFileSync(at(name ? `out.${name}.csv` : 'out.csv'), 'utf8'));
  return { folder, at, linked, run, released };
}

describe('a study in three files', () => {
  const tables = study();
  const { at, run, released } = filesOf(tables, dirname(scratchFiles()('key')));
  const real = Object.values(tables).map((rows) => objectsOf(csvOf(rows)));
  let result, made;
  const joined = ([people, ...linked], table) =>
    linked[table].map((row) => ({
      ...people.find((one) => one.patient_id === row.patient_id),
      ...row,
    }));
  const verify = (...flags) =>
    command('verify', at('record.json'), '--release', at('out.csv'), '--json', ...flags);

  beforeAll(async () => {
    result = await run(
      '--record',
      at('record.json'),
      '--report',
      at('report.html'),
      '--history',
      at('history'),
    );
    made = [released(), released('Visits'), released('Drugs')];
  });

  test('comes out with the same columns, and fresh ids that join', () => {
    expect(result.code, result.err).toBe(0);
    expect(made.map(([row]) => Object.keys(row))).toEqual(
      Object.values(tables).map(([header]) => header),
    );
    const ids = new Set(made[0].map(({ patient_id }) => patient_id));
    expect(ids.size).toBe(600);
    expect(real[0].filter(({ patient_id }) => ids.has(patient_id))).toEqual([]);
    expect([...made[1], ...made[2]].filter(({ patient_id }) => !ids.has(patient_id))).toEqual([]);
  });

  test('keeps people without visits, and how diabetes bears on the visits', () => {
    const figures = (all) => {
      const visits = joined(all, 0);
      const ill = visits.filter(({ diabetes }) => diabetes === 'yes');
      return [
        new Set(visits.map(({ patient_id }) => patient_id)).size / 600,
        ill.length / visits.length,
        mean(ill.map(({ glucose }) => glucose)) / mean(visits.map(({ glucose }) => glucose)),
      ];
    };
    const before = figures(real);
    figures(made).forEach((figure, j) => expect(Math.abs(figure - before[j])).toBeLessThan(0.05));
  });

  test('keeps the order of dates, and what never goes together, between any two tables', () => {
    const [visits, drugs] = [joined(made, 0), joined(made, 1)];
    expect(visits.filter(({ seen, enrolled }) => !(seen >= enrolled))).toEqual([]);
    expect(drugs.filter(({ drug, diabetes }) => drug === 'metformin' && diabetes === 'no')).toEqual(
      [],
    );
    const followsVisit = ({ patient_id, started }) =>
      visits.some((visit) => visit.patient_id === patient_id && visit.seen <= started);
    expect(mean(drugs.map((row) => +followsVisit(row)))).toBeGreaterThan(0.98);
  });

  test('has one review, and a report that names each file’s hash', () => {
    const { checks, linked, verdict } = result.json();
    expect(new Set(checks.map(({ id }) => id)).size).toBe(checks.length);
    expect(checks.find(({ id }) => id === 'membership').sampled).toMatch(/all the tables together/);
    expect(verdict).not.toBe('stop');
    expect(linked.map(({ rowCount }) => rowCount)).toEqual([made[1].length, made[2].length]);
    for (const { sha256 } of linked)
      expect(readFileSync(at('report.html'), 'utf8')).toContain(sha256);
  });

  test('is known to the history by a linked table alone', async () => {
    const flags = [
      '-o',
      at('alone.csv'),
      '--history',
      at('history'),
      '--accept-risk',
      'test',
      '--json',
    ];
    const { checks } = (await command('anonymize', at('Visits.csv'), ...flags)).json();
    expect(checks.find(({ id }) => id === 'earlier-releases').status).not.toBe('pass');
  });

  test('verifies as one, wherever a linked source lies, and not with a changed table', async () => {
    const original = ['--original', at('Patients.csv')];
    renameSync(at('Drugs.csv'), at('moved.csv'));
    expect(statuses(await verify(...original, '--linked', at('moved.csv')))).toBe(
      'pass pass pass pass pass',
    );
    renameSync(at('moved.csv'), at('Drugs.csv'));
    appendFileSync(at('out.Drugs.csv'), 'SA-001,statin,2021-01-01\r\n');
    const changed = await verify(...original);
    expect(statuses(changed)).toBe('pass fail pass fail skipped');
    expect(changed.json().steps[1].summary).toContain('out.Drugs.csv');
  });
});

test.each(['xlsx', 'ods'])(
  'a workbook’s saved recipe gives an %s with the same sheets',
  async (ending) => {
    const folder = emptyFolder();
    const [source, recipe, release, record] = [
      'study.xlsx',
      'recipe.json',
      `out.${ending}`,
      'record.json',
    ].map((name) => join(folder, name));
    writeFileSync(source, workbookOf(study(200)));
    const links = ['--linked', 'visits', '--linked', 'Drugs', '--coarsen', 'started=year'];
    expect((await command('inspect', source, ...links, '--save-recipe', recipe)).code).toBe(0);
    const made = await command(
      'anonymize',
      source,
      '--recipe',
      recipe,
      '-o',
      release,
      '--record',
      record,
      '--accept-risk',
      'test',
    );
    expect(made.code, made.err).toBe(0);

    const book = read(readFileSync(release));
    expect(book.SheetNames).toEqual(['Patients', 'Visits', 'Drugs']);
    const [people, visits, drugs] = Object.values(book.Sheets).map((sheet) =>
      utils.sheet_to_json(sheet),
    );
    const ids = new Set(people.map(({ patient_id }) => patient_id));
    expect([...visits, ...drugs].every(({ patient_id }) => ids.has(patient_id))).toBe(true);
    expect(drugs.every(({ started }) => /^\d{4}$/.test(started))).toBe(true);

    writeFileSync(release, zipSync(unzipSync(readFileSync(release)), { level: 9 }));
    const verified = await command(
      'verify',
      record,
      '--release',
      release,
      '--original',
      source,
      '--json',
    );
    expect(statuses(verified)).toBe('pass fail pass pass pass');
  },
);

test('one person’s rare label, extreme value and many rows show in no table', async () => {
  const { Patients, Visits, Drugs } = study(300);
  const [id] = Patients[1];
  for (let visit = 0; visit < 40; visit++) {
    Visits.push([id, `2022-03-${10 + (visit % 18)}`, 31.4]);
    Drugs.push([id, 'orphanol', '2022-04-01']);
  }
  const { run, released } = filesOf({ Patients, Visits, Drugs });
  await run('--accept-risk', 'test');
  const visits = released('Visits');
  const rowsOf = ({ patient_id }) =>
    visits.filter((visit) => visit.patient_id === patient_id).length;
  expect(Math.max(...visits.map(({ glucose }) => glucose))).toBeLessThan(12);
  expect(Math.max(...visits.map(rowsOf))).toBeLessThanOrEqual(5);
  expect(released('Drugs').map(({ drug }) => drug)).not.toContain('orphanol');
});

test('a table with one row a person, under an id of another name and type, stays so, and agrees in what it repeats', async () => {
  const { Patients } = study(200);
  const numbered = Patients.map(([, ...rest], row) => [
    row === 0 ? 'patient_id' : `00${row}`,
    ...rest,
  ]);
  const Scans = [
    ['subject', 'age', 'volume'],
    ...numbered.slice(1, 121).map(([, age], row) => [row + 1, age, 900 + ((row * 37) % 211)]),
  ];
  const { run, released } = filesOf({ Patients: numbered, Scans });
  const { code, err } = await run(
    '--role',
    'patient_id=unit',
    '--role',
    'subject=unit',
    '--accept-risk',
    'test',
  );
  expect(code, err).toBe(0);
  const [people, scans] = [released(), released('Scans')];
  expect(new Set(scans.map(({ subject }) => subject)).size).toBe(scans.length);
  const ageOf = (id) => people.find(({ patient_id }) => patient_id === id).age;
  expect(scans.filter(({ subject, age }) => age !== ageOf(subject))).toEqual([]);
});

test('an export that fails at its record leaves no table behind', async () => {
  const { folder, at, run } = filesOf(study(100));
  writeFileSync(at('out.Visits.csv'), 'as it was');
  writeFileSync(at('history'), 'a file, where the history wants its folder');
  const before = readdirSync(folder);
  const { code } = await run('--history', join(at('history'), 'inner'), '--accept-risk', 'test');
  expect(code).toBe(2);
  expect(readdirSync(folder)).toEqual(before);
  expect(readFileSync(at('out.Visits.csv'), 'utf8')).toBe('as it was');
});

describe('what cannot be linked is refused, with its remedy', () => {
  const { Patients, Visits, Drugs } = study(100);
  const strangers = [
    ['P1', '2021-01-01', 5],
    ['', '2021-01-01', 5],
  ];
  const withIds = Visits.map((row, at) => [at === 0 ? 'visit_id' : `V${9000 + at}`, ...row]);
  const labs = withIds.flatMap(([id], at) =>
    at === 0
      ? [['visit_id', 'result']]
      : [
          [id, at % 7],
          [id, at % 5],
        ],
  );

  test.each([
    [
      'rows of nobody',
      { Patients, Visits: [...Visits, ...strangers] },
      [],
      /2 rows have a “patient_id” that is blank or not among the people \(rows \d+ and \d+\).*--orphans omit/,
    ],
    [
      'people listed twice',
      { Patients: [...Patients, Patients[3], Patients[9]], Visits },
      [],
      /2 rows repeat an earlier row’s “patient_id” \(rows 102 and 103\)/,
    ],
    ['many to many', { Patients: Visits, Drugs }, [], /many-to-many link/],
    [
      'the tables the wrong way round',
      { Patients: Visits, People: Patients },
      [],
      /Open “People” as the source/,
    ],
    [
      'a deeper link',
      { Patients, Visits: withIds, Labs: labs },
      [],
      /“Labs” refers to rows of “Visits” by “visit_id”. Such a deeper link/,
    ],
    [
      'no id in common',
      { Patients, Other: Visits.map((row) => row.slice(1)) },
      [],
      /No id joins “Other”/,
    ],
    [
      'a handful of people',
      { Patients, Visits: Visits.slice(0, 15) },
      [],
      /rows of only \d people/,
    ],
    ['moments mode', { Patients, Visits }, ['--mode', 'moments'], /Use realistic mode/],
    [
      'a misspelt column',
      { Patients, Visits },
      ['--role', 'Glucose=drop'],
      /Did you mean “glucose”/,
    ],
  ])('%s', async (_, tables, flags, message) => {
    const { at, run } = filesOf(tables);
    const { code, err } = await run(...flags);
    expect([code, err]).toEqual([2, expect.stringMatching(message)]);
    expect(existsSync(at('out.csv'))).toBe(false);
  });

  test('rows of nobody are left out on request', async () => {
    const { run } = filesOf({ Patients, Visits: [...Visits, ...strangers] });
    const { code, err } = await run('--orphans', 'omit', '--accept-risk', 'test');
    expect([code, err]).toEqual([0, expect.stringContaining('Left out, as nobody’s: 2 rows')]);
  });

  test('a column that the people withhold does not come back through a table that repeats it', async () => {
    const ageOf = new Map(Patients.map(([id, age]) => [id, age]));
    const { at, run, linked } = filesOf({
      Patients,
      Visits: Visits.map((row) => [...row, ageOf.get(row[0])]),
    });
    await command('inspect', at('Patients.csv'), ...linked, '--save-recipe', at('recipe.json'));
    const recipe = JSON.parse(readFileSync(at('recipe.json'), 'utf8'));
    recipe.columns[1].role = 'drop';
    writeFileSync(at('recipe.json'), JSON.stringify(recipe));
    expect((await run('--recipe', at('recipe.json'))).err).toMatch(
      /“Visits” repeats the people’s “age”/,
    );
  });

  test('a recipe needs its linked file, and knows it under another name', async () => {
    const { at, linked } = filesOf({ Patients, Visits });
    const source = at('Patients.csv');
    await command(
      'inspect',
      source,
      ...linked,
      '--role',
      'glucose=drop',
      '--save-recipe',
      at('recipe.json'),
    );
    const again = (...flags) =>
      command('inspect', source, '--recipe', at('recipe.json'), '--json', ...flags);
    expect((await again()).err).toMatch(/The recipe links “Visits”.*--linked/);
    renameSync(at('Visits.csv'), at('May.csv'));
    const [{ columns }] = (await again('--linked', at('May.csv'))).json().linked;
    expect(columns.map(({ role }) => role)).toEqual(['unit', 'date', 'drop']);
  });
});
