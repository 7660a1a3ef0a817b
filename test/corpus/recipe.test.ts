import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readSource } from '../../core/formats/read-source.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { allRows, takeRows } from '../../core/table/take.ts';
import { seeded } from '../support/random.ts';

async function tableNamed(name, folder = 'tables') {
  const url = new URL(`../../../shared/data/${folder}/${name}.csv`, import.meta.url);
  return (await readSource(fileURLToPath(url))).table;
}

const withRole = (table, wanted) =>
  proposeRecipe(table).recipe.columns.flatMap(({ name, role }) => (role === wanted ? name : []));

const noticed = (table, wanted) =>
  proposeRecipe(table).notices.flatMap(({ code, column }) => (code === wanted ? column : []));

test.each([
  ['casc_census', []],
  ['casc_tarragona', []],
  ['pima_diabetes', []],
  ['nhanes_core', []],
  ['heart_semicolon', []],
  ['alzheimer_csf_wide', []],
  ['parkinson_speech_very_wide', []],
  ['nhanes_2011_12', ['ID']],
  ['udca_trial', ['id']],
  ['sdc_testdata', [], ['ori_hid']],
  ['penguins_raw', ['Sample Number', 'Individual ID', 'Comments']],
])('%s drops %j, whole and in random halves', async (name, dropped, units = []) => {
  const table = await tableNamed(name);
  const identifiersOf = (part) => [withRole(part, 'drop'), withRole(part, 'unit')];
  expect(identifiersOf(table)).toEqual([dropped, units]);
  for (let seed = 0; seed < 10; seed++) {
    const rows = seeded(seed)
      .permutation(table.rowCount)
      .slice(0, table.rowCount / 2);
    expect(identifiersOf(takeRows(table, rows))).toEqual([dropped, units]);
  }
});

test.each([
  ['pbc_visits', 'id', 'day'],
  ['wage_panel', 'nr', 'year'],
])('the unit of %s is %s, as it is, in order of %s, and shuffled', async (name, id, time) => {
  const table = await tableNamed(name, 'people');
  const { values } = table.columns.find((column) => column.name === time);
  const byTime = allRows(table.rowCount).sort((a, b) => values[a] - values[b]);
  const orders = [allRows(table.rowCount), byTime, seeded(1).permutation(table.rowCount)];
  expect(orders.map((rows) => withRole(takeRows(table, rows), 'unit'))).toEqual([[id], [id], [id]]);
});

test("a household survey's codes are categories, and its households repeat", async () => {
  const table = await tableNamed('sdc_testdata');
  const coded = ['urbrur', 'roof', 'walls', 'water', 'electcon', 'relat', 'sex', 'hhcivil'];
  expect(withRole(table, 'category')).toEqual(coded);
  expect(noticed(table, 'repeated-id')).toEqual(['ori_hid']);
});

test('impossible zeros are pointed out, and zero pregnancies are not', async () => {
  const zeros = ['glucose', 'pressure', 'triceps', 'insulin', 'mass'];
  expect(noticed(await tableNamed('pima_diabetes'), 'suspected-missing-code')).toEqual(zeros);
});
