import { expect, it } from 'vitest';
import { anonymize } from '../../core/anonymize/anonymize.ts';
import { readSource } from '../../core/formats/read-source.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { objectsOf } from '../anonymize/tables.ts';
import { keyOf } from '../support/random.ts';

const eventDates = (row) =>
  Object.keys(row).filter((name) => name.endsWith('.dt') && row[name] !== null);
const days = (from, to) => (Date.parse(to) - Date.parse(from)) / 86_400_000;
const noChildIsMarried = (row) => row.Age >= 20 || row.MaritalStatus === null;

it.each([
  ['casc_census', (row) => row.PTOTVAL === row.PEARNVAL + row.POTHVAL],
  ['udca_trial', (row) => eventDates(row).every((name) => row[name] >= row['entry.dt'])],
  ['heart_semicolon', (row) => days(row['accept.dt'], row['fu.date']) === row.futime],
  ['nhanes_core', noChildIsMarried],
  [
    'nhanes_2011_12',
    (row) => noChildIsMarried(row) && (row.Sex === 'female' || row.nBabies === null),
  ],
])('keeps what every row of %s obeys, with no settings', async (name, holds) => {
  const { table } = await readSource(`../shared/data/tables/${name}.csv`);
  expect(objectsOf(table).filter((row) => !holds(row))).toEqual([]);
  for (const seed of [1, 2, 3]) {
    const release = anonymize(table, proposeRecipe(table).recipe, keyOf(seed));
    const broken = objectsOf(release.table).filter((row) => !holds(row));
    expect(broken.length, `seed ${seed}, such as ${JSON.stringify(broken[0])}`).toBe(0);
  }
});
