import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readSource } from '../../core/formats/read-source.ts';
import { asWritten } from '../../core/formats/write-release.ts';
import { cellAt } from '../../core/table/cells.ts';
import type { Table } from '../../core/table/table.ts';
import { fileOf, newPath } from '../formats/fixtures.ts';
import { differenceAfterWriting, written } from '../formats/labelled/fixtures.ts';
import { bdatFile, LAYOUTS, VARIABLES, xptFile } from '../formats/sas/sas-files.ts';
import { codesIn, readWithHaven, run, runScript, type HavenColumn } from './haven/haven.ts';

const DATA = '../shared/data';
const folder = newPath('made');

beforeAll(() => {
  mkdirSync(folder);
  runScript('write-sas.R', folder);
});

/** With dates in milliseconds. */
const cellsOf = ({ rowCount, columns }: Table) =>
  columns.map((column) =>
    Array.from({ length: rowCount }, (_, row) => {
      const isDate = column.type === 'date' && !Number.isNaN(column.values[row]);
      return isDate ? column.values[row] : cellAt(column, row);
    }),
  );

function expectSame(table: Table, columns: HavenColumn[]) {
  expect(table.columns.map(({ name, description = '' }) => [name, description])).toEqual(
    columns.map(({ name, label }) => [name, label]),
  );
  expect(cellsOf(table)).toEqual(columns.map(codesIn));
}

test.each(['v5.xpt', 'v8.xpt', 'made.sas7bdat', 'iris.sas7bdat'])(
  '%s reads as haven reads it, and haven finds the same in its release',
  async (file) => {
    const source = await readSource(join(folder, file));
    const release = await written(source.table, 'xpt', source);
    const [original, again] = readWithHaven([source.path, release]);
    expect(source.notices.filter(({ level }) => level === 'warning')).toEqual([]);
    expectSame(source.table, original);
    // haven spells a format's width for a transport file only.
    const named = (column: HavenColumn) => ({
      ...column,
      format: column.format.replace(/^\$.*|[\d.]+$/, ''),
    });
    expect(again.map(named)).toEqual(original.map(named));
  },
);

test.each(['xpt', 'sas7bdat'])(
  'a %s that readstat wrote reads as haven reads it',
  async (ending) => {
    const path = newPath(ending);
    run('readstat', `${DATA}/labelled/electric.sav`, path);
    expectSame((await readSource(path)).table, readWithHaven([path])[0]);
  },
);

// haven writes no compressed or big-endian data set, so the unit tests' own files stand in.
test('other layouts, compressions and encodings read as haven reads them', async () => {
  // It takes a date in ISO's format for a plain number.
  const variables = VARIABLES.filter(({ name }) => name !== 'seen');
  const paths = [
    ...LAYOUTS.map((layout) => fileOf(bdatFile(variables, layout), 'sas7bdat')),
    fileOf(bdatFile(variables, { encoding: ['windows-1252', 62] }), 'sas7bdat'),
    fileOf(xptFile(variables), 'xpt'),
  ];
  for (const [i, columns] of readWithHaven(paths).entries()) {
    expectSame((await readSource(paths[i])).table, columns);
  }
});

test.each([
  'tables/penguins_raw.csv',
  'tables/nhanes_core.csv',
  'sheets/deaths.xlsx',
  'labelled/pisa.zsav',
  'labelled/tagged-na-double.dta',
])('haven reads the xpt made from %s', async (file) => {
  const source = await readSource(`${DATA}/${file}`);
  const [columns] = readWithHaven([await written(source.table, 'xpt', source)]);
  expect(columns.map(codesIn)).toEqual(cellsOf(asWritten(source.table, 'xpt')));
  expect(columns.map(({ name, label }) => label || name)).toEqual(
    source.table.columns.map(({ name, description }) => description ?? name),
  );
  expect(await differenceAfterWriting(source.table, 'xpt', source)).toBeNull();
});

test('haven reads a format whose name is too long for version 5', async () => {
  const label = 'A label of more than forty characters, by a little';
  const source = await readSource(
    fileOf(bdatFile([{ name: 'x', label, format: ['AGEGROUPS', 12], cells: [1] }])),
  );
  const [[column]] = readWithHaven([await written(source.table, 'xpt', source)]);
  expect(column).toMatchObject({
    label,
    format: expect.stringMatching(/^AGEGROUPS12/),
    cells: [1],
  });
});
