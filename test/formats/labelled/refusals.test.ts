import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CancelledError, InputError } from '../../../core/base/errors.ts';
import { readSource } from '../../../core/formats/read-source.ts';
import { writeRelease } from '../../../core/formats/write-release.ts';
import { fileOf, lines, names, newPath, read } from '../fixtures.ts';
import { columnFile, duckdbFile } from '../parquet/fixtures.ts';
import { bdatFile, VARIABLES, xptFile } from '../sas/sas-files.ts';
import { dtaFile } from './dta-file.ts';
import { DTA, DTA_LABELS, SAV } from './samples.ts';
import { savFile, withBlocks } from './sav-file.ts';

const ONE = [{ name: 'x', cells: [0.5] }];
const padded = (start: string | Buffer) => Buffer.concat([Buffer.from(start), Buffer.alloc(600)]);
const changed = (bytes: Buffer, from: string, to: string) =>
  Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

/** A zsav whose blocks are all one: so many zeros, of which it declares `size`. */
function zlibBomb(zeros: number, size: number, count: number) {
  const empty = savFile([{ name: 'x', cells: [] }], { compression: 'zlib', caseCount: -1 });
  const block = { size, packed: deflateSync(Buffer.alloc(zeros)) };
  return withBlocks(empty.subarray(0, -48), Array(count).fill(block));
}

test.each<[string, () => string | Uint8Array, RegExp]>([
  [
    'a por',
    () => `${'ASCII SPSS PORT FILE'.padEnd(456, '0')}SPSSPORTA`.replace(/.{80}/g, '$&\r\n'),
    /portable.*save it as \.sav/,
  ],
  ['an encrypted sav', () => padded('\x1c\0\0\0\0\0\0\0ENCRYPTEDSAV'), /without a password/],
  ['a sav in EBCDIC', () => padded(Buffer.from('5bc6d3f2', 'hex')), /EBCDIC/],
  ['a dta of Stata 7', () => padded(Buffer.of(110, 2, 1, 0)), /Stata 7 or earlier/],
  ['a dta of the future', () => changed(dtaFile(DTA), '>118<', '>122<'), /too new.*saveold/],
  ['a sav with no rows', () => savFile([{ name: 'x', cells: [] }]), /no rows/],
  ['a dta with no rows', () => dtaFile([{ name: 'x', type: 'int', cells: [] }]), /no rows/],
  ['a Parquet file with no rows', () => columnFile({ type: 'INT32' }, []), /no rows/],
  [
    'a sav that claims 2 billion rows',
    () => savFile(ONE, { caseCount: 2e9 }),
    /counts 2,000,000,000 rows, but it holds fewer/,
  ],
  ['a sav that claims one row more', () => savFile(ONE, { caseCount: 2 }), /counts 2 rows/],
  [
    'a dta that claims a trillion rows',
    () => dtaFile(DTA, { rowCount: 1e12 }),
    /counts 1,000,000,000,000 rows/,
  ],
  ['a dta that claims too few rows', () => dtaFile(DTA, { rowCount: 4 }), /fault in its rows/],
  [
    'an old dta that claims too few',
    () => dtaFile(DTA.slice(0, 9), { release: 114, rowCount: 2 }),
    /damaged/,
  ],
  [
    'a dta that lacks a strL',
    () => changed(dtaFile(DTA), 'GSO\n', 'GSO\t'),
    /long string is missing/,
  ],
  ['a sav whose rows have slipped', () => changed(savFile(ONE), '\xfd\0', '\xfe\0'), /do not fit/],
  ['a zsav that understates a block', () => zlibBomb(2 ** 24, 64, 1), /size that it declares/],
  ['a zsav of filler', () => zlibBomb(2 ** 22, 2 ** 22, 400), /400 times its size/],
  ['a zsav that unpacks past the limit', () => zlibBomb(2 ** 22, 2 ** 22, 600), /limit of 2 GB/],
  [
    'a sav of 2,001 columns',
    () => savFile(Array.from({ length: 2001 }, (_, i) => ({ name: `v${i}`, cells: [1] }))),
    /2,000 columns/,
  ],
  ['a dta of 2,001 columns', () => dtaFile(Array(2001).fill(DTA[1])), /2,000 columns/],
  [
    'binary Parquet',
    () => columnFile({ type: 'BYTE_ARRAY' }, [Uint8Array.of(255)]),
    /“x” holds bytes that are not UTF-8/,
  ],
  [
    'Parquet past the calendar',
    () => columnFile({ type: 'INT32', converted_type: 'DATE' }, [2e9]),
    /outside the years/,
  ],
  ['encrypted Parquet', () => changed(duckdbFile('snappy'), 'PAR1', 'PARE'), /encrypted/],
  [
    'a Parquet footer that claims a billion columns',
    () => Buffer.from('5041523129fc8094ebdc030700000050415231', 'hex'),
    /claims more than it holds/,
  ],
])('%s is refused with its cause', async (_, content, cause) => {
  const error = await read(content()).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

const FILES: [string, Buffer][] = [
  ['sav', savFile(SAV, { compression: 'none' })],
  ['compressed sav', savFile(SAV)],
  ['zsav', savFile(SAV, { compression: 'zlib' })],
  ['dta', dtaFile(DTA, { labelSets: DTA_LABELS })],
  ['xpt', xptFile(VARIABLES, { version: 8, rowCount: 5 })],
  ['sas7bdat', bdatFile(VARIABLES, { compression: 'char' })],
  ['parquet', duckdbFile('snappy')],
];

test.each(FILES)('a %s that is cut anywhere is refused', async (_, bytes) => {
  for (let length = bytes.length - 1; length > 100; length -= 37) {
    await expect(read(bytes.subarray(0, length)), `${length}`).rejects.toThrow(
      /cut short.*Copy or export it again/,
    );
  }
});

test.each(['PAR1', '$FL2', 'stata_dta'])('a CSV whose first name is %s is a CSV', async (name) => {
  expect(names(await read(lines(`${name},b`, '1,2')))).toEqual([name, 'b']);
});

test.each(FILES)(
  'reading and writing a %s report rising progress and can be cancelled',
  async (_, bytes) => {
    const path = fileOf(bytes);
    const source = await readSource(path);
    const like = { info: source, sourcePath: path };
    const cancel = (fraction: number) => {
      if (fraction > 0.06) throw new CancelledError();
    };
    const fractions: number[] = [];
    await readSource(path, {}, (fraction) => fractions.push(fraction));
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    await expect(readSource(path, {}, cancel)).rejects.toThrow(CancelledError);
    const stop = () => cancel(1);
    await expect(
      writeRelease(newPath(source.format.replace('sas7bdat', 'xpt')), source.table, like, stop),
    ).rejects.toThrow(CancelledError);
  },
);
