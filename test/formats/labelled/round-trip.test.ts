import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withCodes } from '../../../core/formats/labelled/with-codes.ts';
import { readRelease } from '../../../core/formats/read-release.ts';
import { asWritten } from '../../../core/formats/write-release.ts';
import { numberColumn, tableOf, textColumn } from '../../../core/table/build.ts';
import { DAY_MS, type Column, type DateFormat, type Table } from '../../../core/table/table.ts';
import { lines, names, read } from '../fixtures.ts';
import { dtaFile, type DtaVariable } from './dta-file.ts';
import { differenceAfterWriting, spelled, withCells, written } from './fixtures.ts';
import { savFile, type SavVariable } from './sav-file.ts';

const csv = await read(lines('a,b', '1,2'));
const exactly = <T>(cell: fc.Arbitrary<T>, length: number) =>
  fc.array(fc.option(cell), { minLength: length, maxLength: length });
const letters = fc.string({ unit: fc.constantFrom(...'aA1 ._=\t\né한😀'), minLength: 1 });
const text = fc
  .oneof(
    letters,
    fc.constantFrom('NA', '.a', '7', '-901', 'Other', 'TRUE', '__proto__', 'if', 'a__word'),
  )
  .filter((each) => !each.endsWith(' '));
const longText = fc
  .tuple(text, fc.integer({ min: 1, max: 300 }))
  .map(([each, times]) => each.repeat(times));
const amount = fc.oneof(
  fc.integer({ min: -1000, max: 1000 }),
  fc.constantFrom(100, 101, 152, -100, 32_741, 2 ** 31, 2 ** 53),
  fc.double({ min: -1e300, max: 1e300, noNaN: true }).map((value) => value + 0),
);

function plainColumn(name: string, length: number): fc.Arbitrary<Column> {
  const numeric = (value: fc.Arbitrary<number>, kind?: DateFormat['kind']) =>
    exactly(fc.oneof({ arbitrary: value, weight: 4 }, text), length).map((cells) => {
      const bare = numberColumn(name, []);
      return withCells(kind ? { ...bare, type: 'date', format: { kind } } : bare, cells);
    });
  const day = fc.integer({ min: -200_000, max: 200_000 }).map((days) => days * DAY_MS);
  const clock = fc.integer({ min: 0, max: DAY_MS - 1 });
  return fc.oneof(
    exactly(fc.oneof(text, longText), length).map((cells) => textColumn(name, cells)),
    exactly(fc.constantFrom('TRUE', 'FALSE'), length).map((cells): Column => ({
      ...textColumn(name, cells),
      cells: 'boolean',
    })),
    numeric(amount),
    numeric(day, 'date'),
    numeric(
      fc.tuple(day, clock).map(([midnight, time]) => midnight + time),
      'datetime',
    ),
    numeric(clock, 'time'),
  );
}

const plainTable = fc
  .tuple(fc.uniqueArray(text, { minLength: 1, maxLength: 5 }), fc.integer({ min: 1, max: 12 }))
  .chain(([names, length]) => fc.tuple(...names.map((name) => plainColumn(name, length))))
  .map(tableOf);

const smallCode = fc.oneof(fc.integer({ min: -2, max: 9 }), fc.constantFrom(96, 99, 2.5));
const tag = fc.constantFrom('.a', '.b', '.z');
const labelsOn = <T>(code: fc.Arbitrary<T>) =>
  fc.uniqueArray(fc.tuple(code, fc.oneof(text, fc.constantFrom('Yes', 'No'))), {
    selector: ([each]) => each,
    maxLength: 8,
  });
const ROWS = 10;
const RUNS = Number(process.env.FUZZ_TRIALS ?? 150);

const savVariable: fc.Arbitrary<Omit<SavVariable, 'name'>> = fc.oneof(
  fc.record({
    cells: exactly(smallCode, ROWS),
    labels: labelsOn(smallCode),
    missing: fc.uniqueArray(smallCode, { maxLength: 1 }),
    range: fc.constantFrom<SavVariable['range']>(
      undefined,
      [-2, 0],
      [7, 99],
      [8, Number.MAX_VALUE],
    ),
    format: fc.constantFrom<SavVariable['format']>([5, 2, 0], [5, 8, 2], [22, 20, 0], [21, 8, 0]),
  }),
  fc.constantFrom(4, 12).chain((width) => {
    const code = fc.constantFrom('a', 'b', 'Yes', '.a', '7');
    const missing = fc.option(fc.uniqueArray(code, { minLength: 1, maxLength: 3 }), {
      nil: undefined,
    });
    return fc.record({
      width: fc.constant(width),
      cells: exactly(code, ROWS),
      labels: labelsOn(code),
      missing,
    });
  }),
);
const wholeCode = fc.oneof(smallCode.map(Math.floor), tag);
const dtaVariable = fc.record({
  type: fc.constantFrom<DtaVariable['type']>('byte', 'long', 'float'),
  format: fc.constantFrom('%9.0g', '%9.0g', '%td'),
  cells: exactly(wholeCode, ROWS),
});

const labelledFile = fc.oneof(
  fc
    .array(savVariable, { minLength: 1, maxLength: 3 })
    .map((all) => savFile(all.map((each, i) => ({ ...each, name: `v.${i}` })))),
  fc
    .tuple(fc.array(dtaVariable, { minLength: 1, maxLength: 3 }), labelsOn(wholeCode))
    .map(([all, shared]) =>
      dtaFile(
        all.map((each, i) => ({ ...each, name: `_v${i}`, labelSet: 'shared' })),
        { labelSets: { shared } },
      ),
    ),
);

/** Other rows of the source's labels and words, with new labels and new amounts among them. */
function releaseOf({ columns }: Table, picks: number[]): Table {
  return tableOf(
    columns.map((column) => {
      const own = column.type === 'text' ? column.labels : (column.words?.labels ?? []);
      const values =
        column.type === 'text' ? ['Merged', '12'] : [...column.values.filter((v) => v === v)];
      const choices = [
        ...own,
        'Other',
        null,
        ...values,
        ...(column.type === 'number' ? [0.25, 1e6] : []),
      ];
      return withCells(
        column,
        picks.map((pick) => choices[pick % choices.length]),
      );
    }),
  );
}

describe.each(['sav', 'dta', 'parquet'] as const)('%s', (format) => {
  test('any table comes back as it was', async () => {
    const property = fc.asyncProperty(plainTable, async (table) => {
      const source = { ...csv, table };
      const back = await readRelease(await written(table, format, source), source);
      expect(names(back)).toEqual(names(source));
      expect(spelled(back.table)).toEqual(spelled(table));
      expect(spelled(asWritten(table, format))).toEqual(spelled(table));
    });
    await fc.assert(property, { seed: 14, numRuns: RUNS });
  });

  test('any release of a labelled source comes back, with the source’s codes in its format', async () => {
    const picks = fc.array(fc.nat(40), { minLength: 1, maxLength: 12 });
    const property = fc.asyncProperty(labelledFile, picks, async (file, picks) => {
      const source = await read(file);
      const release = releaseOf(source.table, picks);
      expect(await differenceAfterWriting(release, format, source)).toBeNull();
      const back = await readRelease(await written(release, format, source), source);
      expect(spelled(back.table)).toEqual(spelled(release));
      if (format !== source.format) return;
      const whole = await readRelease(await written(source.table, format, source), source);
      expect(spelled(withCodes(whole.table))).toEqual(spelled(withCodes(source.table)));
    });
    await fc.assert(property, { seed: 15, numRuns: RUNS });
  });
});
