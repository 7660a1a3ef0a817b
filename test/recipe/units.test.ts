import { describe, expect, test } from 'vitest';
import { noticesFor } from '../../core/recipe/notices.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { findUnits } from '../../core/recipe/units/find-units.ts';
import { unitsBy } from '../../core/recipe/units/grouping.ts';
import { unitLayoutOf } from '../../core/recipe/units/settle-units.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { sortValues } from '../../core/table/sort.ts';
import { allRows, takeRows } from '../../core/table/take.ts';
import { unitRowsOf } from '../../core/table/units.ts';
import { households, visits } from '../anonymize/unit-tables.ts';
import { mapColumns, people, withColumn } from '../review/tables.ts';
import { columnOf } from './columns.ts';

const source = visits(200);
const byDate = takeRows(source, sortValues(source.columns[5].values).order);
const renamed = (table, name) =>
  mapColumns(table, (column, j) => (j === 0 ? { ...column, name } : column));
const unitsIn = (table) => proposeRecipe(table).recipe.units?.by;

describe('the unit is found', () => {
  test('by its name', () => expect(proposeRecipe(source).recipe.columns[0].role).toBe('unit'));

  test('by its name, as the last of 200 columns', () => {
    const [id, ...rest] = source.columns;
    const measures = Array.from({ length: 199 - rest.length }, (_, j) =>
      columnOf(`measure ${j}`, (random) => random.normal(), source.rowCount),
    );
    expect(unitsIn(tableOf([...rest, ...measures, id]))).toEqual([id.name]);
  });

  test('under a name that says nothing, with the rows in date order', () => {
    expect(unitsIn(renamed(byDate, 'Kenn'))).toEqual(['Kenn']);
  });

  test('as a small number, in a panel whose years are stacked', () => {
    const column = (name, of) =>
      numberColumn(
        name,
        Array.from({ length: 1200 }, (_, row) => of(row % 300, Math.floor(row / 300))),
      );
    const table = tableOf([
      column('nr', (person) => 3 + person + Math.floor((person * person) / 9)),
      column('year', (_, wave) => 2001 + wave),
      column('educ', (person) => 8 + (person % 7)),
    ]);
    expect(unitsIn(table)).toEqual(['nr']);
  });

  test('where the id was removed', () => {
    const bare = tableOf(
      byDate.columns
        .slice(1)
        .map((column) => (column.name === 'bornOn' ? { ...column, name: 'birth date' } : column)),
    );
    expect(new Set(unitsBy(bare, unitsIn(bare))).size).toBe(200);
  });

  test('as the household, where people have ids too', () =>
    expect(unitsIn(households(200))).toEqual(['hh_id']));

  test('with the columns that belong to it, and the one that orders its rows', () => {
    const patients = unitRowsOf({ ...byDate, units: unitsBy(byDate, ['patient id']) });
    const layout = unitLayoutOf(byDate, patients, undefined);
    expect([layout.constant, layout.order]).toEqual([
      ['patient id', 'bornOn', 'sex', 'diagnosis'],
      'seenOn',
    ]);
  });
});

describe('one row a person is no panel', () => {
  test.each(['clinic id', 'device id', 'interviewer', 'class', 'ManagerID', 'school_id'])(
    'beside %s',
    (name) => {
      const cells = (of) => Array.from({ length: 600 }, (_, row) => of(Math.floor(row / 20)));
      const table = tableOf([
        ...people(600, 1).columns,
        textColumn(
          name,
          cells((at) => `K${1000 + at}`),
        ),
        textColumn(
          'district',
          cells((at) => `d${at % 4}`),
        ),
      ]);
      expect(findUnits(table)).toBeNull();
    },
  );

  test.each(['idschool', 'uniqdistid'])('beside %s, whose rows are of both sexes', (name) => {
    const cells = (of) => Array.from({ length: 900 }, (_, row) => of(Math.floor(row / 20)));
    const place = [
      numberColumn(
        name,
        cells((at) => 100 + at),
      ),
      numberColumn(
        'a',
        cells((at) => at % 7),
      ),
      numberColumn(
        'b',
        cells((at) => 17 * at),
      ),
    ];
    expect(findUnits(tableOf([...people(900, 1).columns, ...place]))).toBeNull();
  });

  test('where a few rows were entered twice', () => {
    const table = withColumn(people(600, 1), numberColumn('patient id', allRows(600)));
    expect(findUnits(takeRows(table, Int32Array.from([...allRows(600), 5, 80, 300])))).toBeNull();
  });
});

test('where it is unclear the steward is asked, and the answer is kept', () => {
  const table = withColumn(
    people(600, 1),
    numberColumn(
      'person id',
      Array.from({ length: 600 }, (_, row) => 1000 + (row >> 1)),
    ),
  );
  const { recipe, notices } = proposeRecipe(table);
  expect(recipe.units).toBeUndefined();
  expect(notices[0].message).toContain('Does each row describe a different person?');
  expect(noticesFor(table, { ...recipe, units: { by: [] } })).toEqual([]);
});

test('a word among numeric ids is an id of its own', () => {
  const cells = [1, 1, 'new', null, 'new', 'temp', 'temp', 2, 2, null, 'new', 1];
  const only = (type) => cells.map((cell) => (typeof cell === type ? cell : null));
  const { codes, labels } = textColumn('id', only('string'));
  const id = { ...numberColumn('id', only('number')), words: { codes, labels } };
  expect([...unitsBy(tableOf([id]), ['id'])]).toEqual([0, 0, 1, 2, 1, 3, 3, 4, 4, 5, 1, 0]);
});
