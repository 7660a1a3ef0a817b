import { writeFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../core/base/errors.ts';
import type { RandomStream } from '../../core/base/random.ts';
import { readSource } from '../../core/formats/read-source.ts';
import type { Source } from '../../core/formats/source.ts';
import { rowsOf } from '../../core/table/cells.ts';
import { BLANK_CODE } from '../../core/table/table.ts';
import { seeded } from '../support/random.ts';
import { lines, newPath, sheetOf, workbookOf } from './fixtures.ts';
import { dtaFile } from './labelled/dta-file.ts';
import { differenceAfterWriting } from './labelled/fixtures.ts';
import { DTA, DTA_LABELS, SAV } from './labelled/samples.ts';
import { savFile } from './labelled/sav-file.ts';
import { DUCKDB, duckdbFile, parquetFile } from './parquet/fixtures.ts';
import { bdatFile, VARIABLES, xptFile } from './sas/sas-files.ts';

const TRIALS = Number(process.env.FUZZ_TRIALS ?? 150);

type Mutate = (bytes: Buffer, random: RandomStream) => Buffer;

const NUMBERS = [
  '00000000',
  'ffffffff',
  'ffffff7f',
  '00000080',
  '00000100',
  '7fffffff',
  'ff',
  '00',
  'ffffffff0f',
];
const TOKENS = [
  '0',
  '-1',
  '99999999999',
  '1e999',
  'NaN',
  '',
  '"',
  '<',
  '>',
  '/>',
  '&#x110000;',
  '&',
  '<![CDATA[',
  'XFD1048576',
  '\n',
  '\0',
  ',',
  ';',
];

function spliced(bytes: Buffer, at: number, removed: number, added: Buffer = Buffer.alloc(0)) {
  return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
}

/** Mostly in place, since a file whose length has changed is refused at the first check. */
const mutateBytes: Mutate = (bytes, random) => {
  const at = random.below(bytes.length);
  const kind = random.below(10);
  if (kind === 0) return spliced(bytes, at, 1 + random.below(16));
  if (kind === 1) return spliced(bytes, at, 0, bytes.subarray(at, at + 1 + random.below(64)));
  const number = Buffer.from(NUMBERS[random.below(NUMBERS.length)], 'hex');
  const added =
    kind < 5
      ? number
      : Buffer.of(kind < 8 ? bytes[at] ^ (1 << random.below(8)) : random.below(256));
  return spliced(bytes, at, added.length, added);
};

/** Near a byte that is not 0, since most of a small SAS data set is empty. */
const mutateFilled: Mutate = (bytes, random) => {
  let at = random.below(bytes.length);
  while (bytes[at] === 0) at = random.below(bytes.length);
  const start = Math.max(0, at - 4);
  const near = bytes.subarray(start, at + 4);
  return spliced(
    bytes,
    start,
    near.length,
    Buffer.concat([mutateBytes(near, random)], near.length),
  );
};

/** Replaces a quoted value or a word, as well as bytes. */
const mutateText: Mutate = (bytes, random) => {
  const words = [
    ...bytes
      .toString('latin1')
      .matchAll(random.below(2) ? /(?<=[">,])[^"<>,=]+(?=["<,])/g : /[\w.:-]+/g),
  ];
  if (words.length === 0 || random.below(4) === 0) return mutateBytes(bytes, random);
  const pick = () => words[random.below(words.length)];
  const word = pick();
  const token = random.below(4) ? TOKENS[random.below(TOKENS.length)] : pick()[0];
  return spliced(bytes, word.index, word[0].length, Buffer.from(token, 'latin1'));
};

/** Packs the part again, so that the change gets past the checksum to the XML. */
const mutatePart: Mutate = (bytes, random) => {
  const parts = unzipSync(bytes);
  const names = Object.keys(parts).filter((name) =>
    /sheet1|content\.xml|workbook|styles|Strings/.test(name),
  );
  const name = names[random.below(names.length)];
  return Buffer.from(
    zipSync({ ...parts, [name]: mutateText(Buffer.from(parts[name]), random) }, { level: 0 }),
  );
};

const CELLS = [
  ['id', 'when', 'said', 'ok'],
  ...[1, 2, 3].map((i) => [i / 4, new Date(i * 1e11), `a & "${i}"`, i > 1]),
];
const sheet = () =>
  sheetOf(CELLS, {
    '!merges': [{ s: { r: 1, c: 2 }, e: { r: 2, c: 2 } }],
    '!cols': [{ hidden: true }],
  });
const [XLSX, ODS] = (['xlsx', 'ods'] as const).map((type) => workbookOf({ s: sheet() }, type));
const CSV = lines(
  'id,when,"sa""id",pay',
  '1,31/01/2024,"a,\nb","1,200.5"',
  '2,01/02/2024 13:05,Größe,<5',
  'Total,,,9',
);
const STRINGS = Array.from({ length: 60 }, (_, i) => (i % 7 ? `Patient ${i % 20}` : null));

function expectSound({ table }: Source) {
  expect(new Set(table.columns.map(({ name }) => name)).size).toBe(table.columns.length);
  for (const column of table.columns) {
    const { codes, labels } =
      column.type === 'text' ? column : (column.words ?? { codes: [], labels: [] });
    const values = column.type === 'text' ? column.codes : column.values;
    const isSound =
      values.length === table.rowCount &&
      !values.some((value) => Math.abs(value) === Infinity) &&
      codes.every((code) => code >= BLANK_CODE && code < labels.length) &&
      new Set(labels).size === labels.length;
    expect(isSound, column.name).toBe(true);
  }
  // It throws on a date that no calendar holds.
  rowsOf(table, 0, 200);
}

test.each<[string, Buffer, Mutate]>([
  ['a sav', savFile(SAV, { compression: 'none', isBigEndian: true }), mutateBytes],
  ['a compressed sav', savFile(SAV, { note: 'Wave 3', caseCount: -1 }), mutateBytes],
  ['a zsav', savFile(SAV.slice(0, 3), { compression: 'zlib', blockSize: 24 }), mutateBytes],
  [
    'a dta',
    dtaFile(DTA, { release: 117, labelSets: DTA_LABELS, characteristics: [['_dta', 'a', 'b']] }),
    mutateBytes,
  ],
  ['an old dta', dtaFile(DTA.slice(0, 9), { release: 113, labelSets: DTA_LABELS }), mutateBytes],
  ['an xpt', xptFile(VARIABLES), mutateBytes],
  [
    'an xpt of version 8',
    xptFile([...VARIABLES, { ...VARIABLES[0], name: 'long_name', label: 'long '.repeat(9) }], {
      version: 8,
    }),
    mutateBytes,
  ],
  ['a sas7bdat', bdatFile(VARIABLES, { pageBytes: 2048 }), mutateFilled],
  ['a sas7bdat, CHAR', bdatFile(VARIABLES, { compression: 'char', word: 8 }), mutateFilled],
  [
    'a sas7bdat, BINARY',
    bdatFile(VARIABLES, { compression: 'binary', isBigEndian: true }),
    mutateFilled,
  ],
  ...DUCKDB.map((name): [string, Buffer, Mutate] => [
    `Parquet, ${name}`,
    duckdbFile(name),
    mutateBytes,
  ]),
  [
    'Parquet of the second version',
    parquetFile({
      codec: 'UNCOMPRESSED',
      columnData: (['DELTA_BYTE_ARRAY', 'RLE_DICTIONARY'] as const).map((encoding) => ({
        name: encoding,
        data: STRINGS,
        encoding,
      })),
    }),
    mutateBytes,
  ],
  ['the zip of an xlsx', XLSX, mutateBytes],
  ['the XML of an xlsx', XLSX, mutatePart],
  ['the XML of an ods', ODS, mutatePart],
  ['a CSV', Buffer.from(CSV), mutateText],
  ['a CSV in UTF-16', Buffer.from(`\ufeff${CSV}`, 'utf16le'), mutateBytes],
])('%s, mutated, gives a sound table or an InputError', async (name, intact, mutate) => {
  const random = seeded(name);
  const path = newPath();
  let tables = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    let bytes = intact;
    for (let changes = 1 + random.below(3); changes > 0; changes--) bytes = mutate(bytes, random);
    writeFileSync(path, bytes);
    const outcome = await readSource(path).catch((error: Error) => error);
    if (outcome instanceof InputError) continue;
    if (outcome instanceof Error) throw new Error(`Trial ${trial} failed.`, { cause: outcome });
    expectSound(outcome);
    tables++;
    // Whatever odd things the file declares, the writers must cope with them.
    if (!['sav', 'dta', 'xpt', 'sas7bdat'].includes(outcome.format)) continue;
    const format = (['sav', 'dta', 'xpt'] as const)[trial % 3];
    expect(
      await differenceAfterWriting(outcome.table, format, outcome),
      `trial ${trial}`,
    ).toBeNull();
  }
  expect(tables).toBeGreaterThan(0);
});
