import { appendFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { read, utils } from 'xlsx';
import { command } from '../cli/command.ts';
import { emptyFolder, scratchFiles } from '../support/scratch.ts';
import { mean } from '../support/statistics.ts';
import { csvOf } from '../workflow/people.ts';
import { filesOf, objectsOf } from './files.ts';
import { study, workbookOf } from './study.ts';

const statuses = (result) =>
  result
    .json()
    .steps.map(({ status }) => status)
    .join(' ');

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
