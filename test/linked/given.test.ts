import { expect, test } from 'vitest';
import { chooseGiven } from '../../core/anonymize/linked/given.ts';
import { settingFor } from '../../core/anonymize/noise.ts';
import { PARAMETERS } from '../../core/anonymize/parameters.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { keyOf, seeded } from '../support/random.ts';

const PEOPLE = 600;
const KEYS = Array.from({ length: 20 }, (_, seed) => seed);
const random = seeded('wide study');
const normals = () => Array.from({ length: PEOPLE }, () => random.normal());
const health = normals();
const noisyHealth = () => health.map((value) => value + random.normal());

/** As many columns as can be given, all of which say something of the linked table. */
const related = Array.from({ length: 40 }, (_, at) => numberColumn(`r${at}`, noisyHealth()));
const unrelated = Array.from({ length: 60 }, (_, at) => numberColumn(`u${at}`, normals()));

/** `extra` are further values in the linked table, all of person 0. */
function chosen(ofPeople, seed, extra = [], own = numberColumn('y', [...health, ...extra])) {
  const owners = Int32Array.from([...health.keys(), ...extra.map(() => 0)]);
  const linked = { name: 'visits', table: tableOf([own]), owners, rowCount: owners.length };
  const setting = settingFor({ parameters: PARAMETERS }, keyOf(seed));
  return [...chooseGiven(ofPeople, linked, new Uint8Array(PEOPLE).fill(1), setting).keys()];
}

const timesChosen = (name, choose) => KEYS.filter((seed) => choose(seed).includes(name)).length;
const withFirst = (first, values) => [first, ...values.slice(1)];

test('one person’s extreme values do not bring a column in', () => {
  const columns = [...related, numberColumn('x', withFirst(1e4, normals()))];
  const own = numberColumn('y', withFirst(1e4, health));
  expect(timesChosen('x', (seed) => chosen(columns, seed, [], own))).toBe(0);
});

test('nor do one person’s many rows', () => {
  const columns = [...related, numberColumn('x', withFirst(1, Array(PEOPLE).fill(0)))];
  expect(timesChosen('x', (seed) => chosen(columns, seed, Array(900).fill(9)))).toBe(0);
});

test('the key decides between columns that are about as good, and their order tells nothing', () => {
  const columns = unrelated.slice(0, 50);
  const times = columns.map(({ name }) => timesChosen(name, (seed) => chosen(columns, seed)));
  expect(times.filter((count) => count > 0 && count < KEYS.length).length).toBeGreaterThan(40);
  const positions = chosen(columns, 1).map((name) => Number(name.slice(1)));
  expect(positions).toEqual([...positions].sort((a, b) => a - b));
});

test('related numbers and labels are found among many others, and dates come first', () => {
  const labelsOf = (name, width) =>
    textColumn(
      name,
      noisyHealth().map((value) => `level ${Math.floor(value / width)}`),
    );
  const born = { ...numberColumn('born', normals()), type: 'date', format: { kind: 'date' } };
  const columns = [...unrelated, related[0], labelsOf('few', 9), labelsOf('many', 0.2), born];
  const ill = textColumn(
    'ill',
    health.map((value) => (value > 0 ? 'no' : 'yes')),
  );
  for (const own of [undefined, ill]) {
    for (const seed of KEYS)
      expect(chosen(columns, seed, [], own).slice(-4)).toEqual(['r0', 'few', 'many', 'born']);
  }
});
