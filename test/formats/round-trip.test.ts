import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { readRelease } from '../../core/formats/read-release.ts';
import type { SourceInfo } from '../../core/formats/source.ts';
import { writeRelease } from '../../core/formats/write-release.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { rowsOf } from '../../core/table/cells.ts';
import { type Column, DAY_MS, type Table } from '../../core/table/table.ts';
import { lines, names, newPath, questions, read, rows } from './fixtures.ts';

const HOSTILE = [
  '=1+1',
  '@x',
  "'=y",
  '-5',
  '+',
  '007',
  '1.50',
  '1e5',
  'NA',
  'Total',
  'TRUE',
  '_x0041_',
  '__proto__',
  '01/02/2024',
];
const label = fc.oneof(
  fc.constantFrom(...HOSTILE),
  fc
    .string({ unit: fc.constantFrom(...'ab1 ,;|"\'\t\n<&=é😀'), minLength: 1 })
    .filter((text) => text === text.trim()),
);
const number = fc.oneof(
  fc.constant(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)),
  fc
    .constantFrom(1, 100, 1000)
    .map((scale) => fc.integer({ min: -999_999, max: 999_999 }).map((n) => n / scale)),
);
const numberFormat = fc.constantFrom(
  {},
  { padDecimals: 3 },
  { thousands: ',' },
  { thousands: ' ', suffix: ' €' },
  { prefix: '$', thousands: '.', padDecimals: 2, negativeInBrackets: true },
  { percent: true },
  { code: '#,##0.0' },
);
const dateCode = fc.constantFrom(
  undefined,
  'dd.mm.yyyy',
  'm/d/yy',
  'dd/mm/yyyy hh:mm',
  'mmmm d, yyyy',
);

function columnOf(name: string, length: number): fc.Arbitrary<Column> {
  const cellsOf = <T>(cell: fc.Arbitrary<T>) =>
    fc.array(fc.option(cell), { minLength: length, maxLength: length });
  const times = (
    kind: 'date' | 'datetime' | 'time',
    cell: fc.Arbitrary<number>,
    code: typeof dateCode,
  ) =>
    fc.tuple(cellsOf(cell), code).map(([values, code]): Column => ({
      type: 'date',
      name,
      values: numberColumn(name, values).values,
      format: { kind, code },
    }));
  const day = fc.integer({ min: -40_000, max: 40_000 }).map((days) => days * DAY_MS);
  const clock = fc.integer({ min: 1, max: DAY_MS - 1 });
  return fc.oneof(
    cellsOf(label).map((labels) => textColumn(name, labels)),
    fc
      .tuple(number.chain(cellsOf), numberFormat)
      .map(([values, format]) => ({ ...numberColumn(name, values), format })),
    times('date', day, dateCode),
    times(
      'datetime',
      fc.tuple(day, clock).map(([midnight, time]) => midnight + time),
      dateCode,
    ),
    times('time', clock, fc.constantFrom(undefined, 'h:mm AM/PM')),
  );
}

const table = fc
  .tuple(fc.uniqueArray(label, { minLength: 1, maxLength: 4 }), fc.integer({ min: 1, max: 7 }))
  .chain(([names, length]) => fc.tuple(...names.map((name) => columnOf(name, length))))
  .map(tableOf);

/** What reading a source like this table would have settled. */
function infoOf(source: SourceInfo, { columns }: Table): SourceInfo {
  const settled = columns.map(({ name, type }) => ({ name, type, blankWords: 'label' as const }));
  return { ...source, reading: { settled: { ...source.reading.settled!, columns: settled } } };
}

test.each(['csv', 'tsv', 'xlsx', 'ods'])(
  'any table comes back from %s as it was',
  async (format) => {
    const contents = [
      lines('a,b', '1.5,2'),
      lines('a;b', '1,5;2'),
      lines('a,b', '"1,5",2'),
      lines('a|b', '1|2'),
    ];
    const sources = await Promise.all(contents.map((content) => read(content)));
    const property = fc.asyncProperty(table, fc.constantFrom(...sources), async (table, source) => {
      const [path, info] = [newPath(format), infoOf(source, table)];
      await writeRelease(path, table, { info, sourcePath: source.path });
      const back = await readRelease(path, info);
      expect(names(back)).toEqual(table.columns.map(({ name }) => name));
      expect(rows(back)).toEqual(rowsOf(table));
      expect(questions(back)).toEqual([]);
    });
    await fc.assert(property, { seed: 4, numRuns: 150 });
  },
);

test.each(['xlsx', 'ods'])('SheetJS finds the same numbers and labels in %s', async (format) => {
  const source = await read(lines('a,b', '1,2'));
  const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);
  const text = label.filter((each) => !/\s\s|\t|_x/.test(each));
  const property = fc.asyncProperty(
    fc.array(fc.tuple(value, text), { minLength: 1 }),
    async (data) => {
      const path = newPath(format);
      const columns = [
        numberColumn(
          'n',
          data.map(([n]) => n),
        ),
        textColumn(
          't',
          data.map(([, t]) => t),
        ),
      ];
      await writeRelease(path, tableOf(columns), { info: source, sourcePath: source.path });
      const sheet = XLSX.read(readFileSync(path)).Sheets.Data;
      expect(XLSX.utils.sheet_to_json(sheet, { header: 1 })).toEqual([['n', 't'], ...data]);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 30 });
});
