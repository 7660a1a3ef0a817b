import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { withCodes } from '../../../core/formats/labelled/with-codes.ts';
import { readRelease } from '../../../core/formats/read-release.ts';
import { readSource } from '../../../core/formats/read-source.ts';
import type { Source } from '../../../core/formats/source.ts';
import { releaseNotices, releaseSha256 } from '../../../core/formats/write-release.ts';
import { numberColumn, tableOf, textColumn } from '../../../core/table/build.ts';
import type { Column } from '../../../core/table/table.ts';
import { answered, lines, read } from '../fixtures.ts';
import { dtaFile } from './dta-file.ts';
import { differenceAfterWriting, opened, spelled, withCells, written } from './fixtures.ts';
import { DTA, DTA_CELLS, DTA_LABELS, SAV, SAV_CELLS } from './samples.ts';
import { savFile } from './sav-file.ts';

const sav = await read(savFile(SAV, { weight: 'w' }));
const dta = await read(dtaFile(DTA, { labelSets: DTA_LABELS }));
const csv = await read(lines('a,b', '1,2'));
const named = ({ table }: Source, name: string) => table.columns.find((c) => c.name === name)!;

test('a source written in its own format has its codes, formats and declarations', async () => {
  for (const [source, format] of [
    [sav, 'sav'],
    [dta, 'dta'],
  ] as const) {
    const { table, codes, told } = await opened(format, source, ...source.table.columns);
    const kept = ({ name, type, description, declared = {} }: Column) => {
      const { codes, missing, isWeight, string, spss, stata } = declared;
      return {
        name,
        type,
        description,
        codes,
        missing,
        isWeight,
        isString: string !== undefined,
        print: string ? undefined : spss?.print,
        stata: !string && stata && { ...stata, format: stata.format.replace(/\d+\.0g/, 'g') },
      };
    };
    expect(table.columns.map(kept)).toEqual(source.table.columns.map(kept));
    expect([codes, told]).toEqual([spelled(withCodes(source.table)), '']);
  }
});

test.each([
  ['%tcHH:MM', [1_930_000_000_000, 1_930_000_060_000]],
  ['%tcHH:MM', [0, 60_000]],
  ['%tm', [-1, 660]],
  ['%tq', [-1, 221]],
])('Stata’s %s holds %j again', async (format, cells) => {
  const source = await read(dtaFile([{ name: 't', type: 'double', format, cells }]));
  const { declared, shown } = await opened('dta', source, ...source.table.columns);
  expect([declared.stata?.format, shown]).toEqual([format, spelled(source.table)]);
});

test('months can be read as Stata counts them, and stay so under a recipe that did', async () => {
  const source = await read(dtaFile([{ name: 't', type: 'int', format: '%tm', cells: [660] }]));
  const { table, reading } = await answered(source, 'type', 'number', 't');
  const again = await readSource(source.path, { settled: reading.settled });
  expect([spelled(table), spelled(again.table)]).toEqual([[['660']], [['660']]]);
});

test('SPSS’s short names never stand for another variable', async () => {
  const release = tableOf(['V0002', 'a_longer_name', 'age'].map((name) => numberColumn(name, [1])));
  expect(readFileSync(await written(release, 'sav', csv), 'latin1')).toContain(
    'V0002=V0002\tV0001=a_longer_name\tAGE=age',
  );
});

test('Stata’s names hold no combining mark', async () => {
  const release = tableOf(['a\u0308ge', 'आयु'].map((name) => numberColumn(name, [1])));
  const { table } = await opened('dta', csv, ...release.columns);
  expect(table.columns.map(({ name }) => name)).toEqual(['\u00e4ge', 'आय']);
});

test('from SPSS to Stata, missing values become tags and labelled strings numbers', async () => {
  const { shown, codes, told } = await opened('dta', sav, ...sav.table.columns);
  expect(shown).toEqual(SAV_CELLS);
  expect(codes[1]).toEqual(['1200.5', '.a', '30000', '.b', '0']);
  expect(codes[5]).toEqual(['2', '1', '.a', null, '2']);
  expect(told).toMatch(/“Income” gets new codes: \.a for “Refused” \(missing\).*“w” is the weight/);
});

test('from Stata to SPSS, tags become missing values below every amount', async () => {
  const { shown, codes, table } = await opened('sav', dta, ...dta.table.columns);
  expect(shown).toEqual(DTA_CELLS);
  expect(codes[0]).toEqual(['0', '1', '-904', null, '1']);
  expect(table.columns[2].declared?.missing).toEqual({ values: [-90_026, -90_001] });
});

describe('a new label gets a code that is neither used nor missing', () => {
  test.each<[number[], object, string]>([
    [[1, 2], {}, '96'],
    [[1, 97], {}, '996'],
    [[1, 2], { missing: [96, 97] }, '98'],
    [[1, 12], { range: [90, 99] }, '100'],
    [[1, 12], { range: [90, Number.MAX_VALUE] }, '-6'],
    [[1, 4e9], {}, '-6'],
    [[1, Infinity], {}, '-6'],
  ])('among %j, with %j', async (cells, missing, code) => {
    const labels = cells.map((cell): [number, string] => [cell, `L${cell}`]);
    const source = await read(
      savFile([{ name: 'x', cells, labels, format: [5, 1, 0], ...missing }]),
    );
    const { shown, codes, declared } = await opened(
      'sav',
      source,
      withCells(named(source, 'x'), ['Other', 'L1']),
    );
    expect([shown, codes]).toEqual([[['Other', 'L1']], [[code, '1']]]);
    expect(declared.codes?.some(({ isMissing }) => isMissing)).toBe(false);
    expect(declared.spss?.print.width).toBe(code.length);
  });

  test('among strings', async () => {
    const { shown, codes } = await opened(
      'sav',
      sav,
      withCells(named(sav, 'smokes'), ['Other', 'Y', 'Yes']),
    );
    expect([shown, codes]).toEqual([[['Other', 'Y', 'Yes']], [['Other', 'Y_', 'Y']]]);
  });

  test('among numbers that were pooled in part', async () => {
    const source = await read(dtaFile([{ name: 'x', type: 'byte', cells: [1, 5, 6] }]));
    const { declared } = named(source, 'x');
    const pooled = { ...textColumn('x', ['5', 'Other']), cells: 'number', declared } as const;
    expect((await opened('dta', source, pooled)).codes).toEqual([['5', '96']]);
  });
});

test.each<[string, number, string]>([
  ['b', 100, 'byte'],
  ['b', 101, 'int'],
  ['b', -128, 'int'],
  ['i', 32_741, 'long'],
  ['l', 2_147_483_621, 'double'],
  ['b', 0.5, 'double'],
  ['f', 0.25, 'float'],
  ['f', 0.1, 'double'],
  ['f', 2 ** 127, 'double'],
])('Stata’s %s holds %d as a %s', async (name, value, type) => {
  const { shown, declared } = await opened('dta', dta, withCells(named(dta, name), [value, '.z']));
  expect([shown, declared.stata?.type]).toEqual([[[String(value), '.z']], type]);
});

test('an amount that falls on a missing value stays an amount', async () => {
  const income = named(sav, 'Income');
  const { table, codes, declared, told } = await opened(
    'sav',
    sav,
    withCells(income, [-9, 'Refused', '-8', -5]),
  );
  expect(table.columns[0]).toHaveProperty('values', Float64Array.of(-9, NaN, NaN, -5));
  expect([codes, declared.missing]).toEqual([[['-9', '-901', '-8', '-5']], { values: [-901, -8] }]);
  expect(told).toMatch(/-901 for “Refused”/);
});

test('a category that was read as numbers gets its labels back', async () => {
  const source = await answered(sav, 'type', 'number', 'sex_at_birth');
  const { shown } = await opened('sav', source, withCells(source.table.columns[0], [2, 2, '9']));
  expect(shown).toEqual([['Man', 'Man', '9']]);
});

test('Stata has no label for a fraction: a word becomes missing, and an amount loses its label', async () => {
  const source = await read(
    savFile([{ name: 'x', cells: [1.5, 2.5, 99.9], labels: [[99.9, 'Refused']] }]),
  );
  expect((await opened('dta', source, ...source.table.columns)).codes).toEqual([
    ['1.5', '2.5', '.a'],
  ]);
  const category = await read(savFile([{ name: 'x', cells: [0.5], labels: [[0.5, 'Half']] }]));
  const amounts = await answered(category, 'type', 'number', 'x');
  const { shown, told } = await opened('dta', amounts, ...amounts.table.columns);
  expect([shown, told]).toEqual([[['0.5']], expect.stringMatching(/loses.*0\.5 \(“Half”\)/)]);
});

test('a release that holds one of two equal labels is read as its source was', async () => {
  const source = await read(
    savFile([
      {
        name: 'x',
        cells: [1, 2],
        labels: [
          [1, 'Same'],
          [2, 'Same'],
        ],
      },
    ]),
  );
  const path = await written(tableOf([withCells(named(source, 'x'), ['Same (2)'])]), 'sav', source);
  expect(spelled((await readSource(path)).table)).toEqual([['Same']]);
  expect(spelled((await readRelease(path, source)).table)).toEqual([['Same (2)']]);
});

test.each(['sav', 'dta', 'parquet'] as const)(
  'the same table gives the same bytes as %s',
  async (format) => {
    const reversed = sav.table.columns.map((column, i) =>
      i === 0 ? withCells(column, ['Woman', 'Man', '9', null, '3']) : column,
    );
    const [path, other] = [
      await written(sav.table, format, sav),
      await written(structuredClone(sav.table), format, csv),
    ];
    expect(readFileSync(path).equals(readFileSync(other))).toBe(true);
    expect(await releaseSha256(format, tableOf(reversed), sav)).toBe(
      (await readSource(path)).sha256,
    );
  },
);

test.each(['csv', 'xlsx', 'ods'] as const)(
  'labels that a %s tidies or could take for blanks verify',
  async (format) => {
    const source = await read(
      savFile([SAV[0], { name: 's', width: 9, cells: [' Ely', 'NA', 'a\u00a0b', '-', 'Ely'] }]),
    );
    expect(await differenceAfterWriting(source.table, format, source)).toBeNull();
    expect(releaseNotices(source.table, format)).toMatchObject([{ code: 'labels-left-out' }]);
    expect(releaseNotices(csv.table, format)).toEqual([]);
  },
);
