import { describe, expect, test } from 'vitest';
import { anonymize } from '../../core/anonymize/anonymize.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { settledRecipe } from '../../core/recipe/settle.ts';
import { applyChange } from '../../core/review/apply-change.ts';
import { reviewTables } from '../../core/review/review.ts';
import { textColumn } from '../../core/table/build.ts';
import { takeColumn } from '../../core/table/take.ts';
import { findingOf, mapColumns, run, statusOf, withColumn } from '../review/tables.ts';
import { keyOf, seeded } from '../support/random.ts';
import { correlation, ksDistance, mean } from '../support/statistics.ts';
import { cellsOf, invent, objectsOf, recipeFor, release } from './tables.ts';
import { households, unitsOf, visits } from './unit-tables.ts';

const proposed = (source, change = {}, seed = 1) =>
  anonymize(
    source,
    settledRecipe(source, applyChange(proposeRecipe(source).recipe, change)),
    keyOf(seed),
  ).table;
const stepsOf = (units) => units.flatMap((rows) => rows.slice(1).map((row, i) => [rows[i], row]));
const daysBetween = (a, b) => (Date.parse(b) - Date.parse(a)) / 864e5;
const identityOf = ({ bornOn, sex, diagnosis }) => [bornOn, sex, diagnosis].join();

describe.each(['O', 'P', 'J'])('new patients, with variant %s', (variant) => {
  const source = visits(400);
  const [real, released] = [source, proposed(source, { variant })].map((table) =>
    unitsOf(table, 'patient id'),
  );

  test('are as many, under fresh ids, with as many visits', () => {
    const ids = new Set(released.map(([row]) => row['patient id']));
    expect([released.length, ids.size]).toEqual([400, 400]);
    expect(real.filter(([row]) => ids.has(row['patient id']))).toEqual([]);
    expect(
      ksDistance(...[real, released].map((units) => units.map(({ length }) => length))),
    ).toBeLessThan(0.07);
  });

  test('are nobody real, and stay themselves', () => {
    const known = new Set(real.map(([row]) => identityOf(row)));
    expect(released.filter(([row]) => known.has(identityOf(row))).length).toBeLessThan(8);
    expect(stepsOf(released).filter(([a, b]) => identityOf(a) !== identityOf(b))).toEqual([]);
  });

  test('count their visits, move on in time, and age with it', () => {
    expect(released.filter((rows) => rows.some((row, i) => row.visit !== i + 1))).toEqual([]);
    const gaps = [real, released].map((units) =>
      stepsOf(units).map(([a, b]) => daysBetween(a.seenOn, b.seenOn)),
    );
    expect(Math.min(...gaps[1])).toBeGreaterThan(0);
    expect(ksDistance(...gaps)).toBeLessThan(0.08);
    expect(
      released
        .flat()
        .filter(
          (row) => Math.abs(daysBetween(row.bornOn, row.seenOn) / 365.25 - 0.5 - row.age) > 0.51,
        ),
    ).toEqual([]);
  });

  test('follow on from the visit before', () => {
    const [before, after] = [real, released].map((units) =>
      correlation(...[0, 1].map((side) => stepsOf(units).map((step) => step[side].pressure))),
    );
    expect(Math.abs(after - before)).toBeLessThan(0.05);
  });
});

describe('the protection holds', () => {
  const source = visits(300);
  const known = new Set(objectsOf(source).map(identityOf));
  const shareBack = (table) => mean(objectsOf(table).map((row) => +known.has(identityOf(row))));

  test('where the id is dropped', () => {
    expect(
      shareBack(proposed(source, { roles: [{ column: 'patient id', role: 'drop' }] })),
    ).toBeLessThan(0.03);
  });

  test('under a recipe of version 1 that drops it', () => {
    const recipe = {
      ...recipeFor(source, { columns: { 'patient id': { role: 'drop' } } }),
      version: 1,
    };
    expect(
      shareBack(anonymize(source, settledRecipe(source, recipe), keyOf(1)).table),
    ).toBeLessThan(0.03);
  });

  test('for a label that only one patient has, however many their visits', () => {
    const rare = unitsOf(source, 'patient id').find(({ length }) => length === 9)[0]['patient id'];
    const notes = textColumn(
      'drug',
      objectsOf(source).map((row, i) =>
        row['patient id'] === rare ? 'rare drug' : `drug ${i % 3}`,
      ),
    );
    for (const seed of [1, 2, 3])
      expect(cellsOf(proposed(withColumn(source, notes), {}, seed), 'drug')).not.toContain(
        'rare drug',
      );
  });

  test.each(['paper', 'moments'])('by a stop in %s mode', (mode) => {
    expect(findingOf(run(source, { mode }).review, 'structure')).toMatchObject({
      status: 'stop',
      summary: expect.stringMatching(/several rows/),
    });
  });

  test('in the review of another tool’s release, whose patients are real with new visits', () => {
    const other = visits(300, 'other');
    const release = mapColumns(source, (column, j) =>
      column.name === 'pressure'
        ? {
            ...column,
            values: column.values.map((_, row) => other.columns[j].values[row % other.rowCount]),
          }
        : column,
    );
    expect(statusOf(reviewTables({ original: source, release }), 'copies')).toBe('stop');
    expect(statusOf(reviewTables({ original: source, release: other }), 'copies')).toBe('pass');
  });
});

test('the review charts histories, and notices visits that do not belong together', () => {
  const source = visits(400);
  const finding = findingOf(run(source).review, 'histories');
  expect(finding.status).toBe('pass');
  expect(finding.charts.map(({ title }) => title)).toEqual([
    'Rows a person or household',
    'How a row follows the one before',
    'A few released histories of pressure',
  ]);
  const other = visits(400, 'other');
  const release = mapColumns(other, (column) =>
    column.name === 'patient id'
      ? column
      : takeColumn(column, seeded(1).permutation(other.rowCount)),
  );
  expect(statusOf(reviewTables({ original: source, release }), 'histories')).toBe('caution');
});

describe('new households', () => {
  const source = households(900);
  const table = proposed(source);
  const homes = unitsOf(table, 'hh_id');

  test('have line numbers and sizes that agree with their rows', () => {
    expect(homes).toHaveLength(900);
    expect(
      homes.filter((rows) =>
        rows.some((row, i) => row.line !== i + 1 || row.hh_size !== rows.length),
      ),
    ).toEqual([]);
  });

  test('keep those line numbers that too few hold to be shown as labels', () => {
    const few = households(24);
    const columns = {
      hh_id: { role: 'unit' },
      person_id: { role: 'id' },
      line: { role: 'category' },
    };
    for (let seed = 1; seed <= 10; seed++) {
      const { table: made } = release(few, { columns }, seed);
      for (const rows of unitsOf(made, 'hh_id'))
        expect(rows.map(({ line }) => line)).toEqual(rows.map((_, i) => i + 1));
    }
  });

  test('have members who fit together', () => {
    const couples = homes.filter(({ length }) => length > 1);
    expect(
      correlation(
        couples.map(([head]) => head.age),
        couples.map(([, partner]) => partner.age),
      ),
    ).toBeGreaterThan(0.9);
    expect(
      mean(homes.flat().map(({ relation, age }) => +(relation === 'child' ? age > 19 : age < 17))),
    ).toBeLessThan(0.01);
  });

  test('keep weighted means and totals, with weights that are a real one only by chance', () => {
    const totalOf = (rows, name) =>
      rows.reduce((sum, row) => sum + row.sampling_weight * (row[name] ?? 1), 0);
    const [real, released] = [source, table].map(objectsOf);
    for (const name of ['people', 'hh_income', 'age'])
      expect(Math.abs(totalOf(released, name) / totalOf(real, name) - 1)).toBeLessThan(0.04);
    const weights = new Set(cellsOf(source, 'sampling_weight'));
    const hits = (shift) =>
      mean(
        released.map((row) => +weights.has(Math.round(100 * row.sampling_weight + shift) / 100)),
      );
    expect(hits(0)).toBeLessThan(2 * mean([-2, -1, 1, 2].map(hits)));
    expect(
      homes.filter((rows) => new Set(rows.map((row) => row.sampling_weight)).size > 1),
    ).toEqual([]);
  });
});

test('the utility checks are weighted', () => {
  const [original, release] = [1, -1].map((sign) =>
    invent(
      3000,
      (random) => {
        const [group, pay] = [random.below(2), random.normal()];
        return { pay: pay + 3 * group, weight: sign > 0 === group > 0 ? 9 : 1 };
      },
      sign,
    ),
  );
  const statusWith = (options) =>
    statusOf(reviewTables({ original, release, options }), 'distributions');
  expect([statusWith({}), statusWith({ weight: 'weight' })]).toEqual(['pass', 'caution']);
});
