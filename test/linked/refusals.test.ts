import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { command } from '../cli/command.ts';
import { filesOf } from './files.ts';
import { study } from './study.ts';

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
