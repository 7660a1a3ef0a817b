import { truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { CancelledError, InputError } from '../../core/base/errors.ts';
import { readSource } from '../../core/formats/read-source.ts';
import { seeded } from '../support/random.ts';
import {
  fileOf,
  lines,
  newPath,
  read,
  rows,
  sheetOf,
  workbookOf,
  xlsxAround,
  zipOf,
} from './fixtures.ts';

const DATA = Array.from({ length: 400 }, (_, i) => [`p${i}`, i, i * 1.5]);
const bookOf = (type: XLSX.BookType) =>
  workbookOf({ s: sheetOf([['a', 'b', 'c'], ...DATA]) }, type);
const cut = (bytes: Buffer) => bytes.subarray(0, Math.floor(bytes.length * 0.7));

function encrypted() {
  const container = XLSX.CFB.utils.cfb_new();
  XLSX.CFB.utils.cfb_add(container, '/EncryptionInfo', Buffer.alloc(64, 4));
  XLSX.CFB.utils.cfb_add(container, '/EncryptedPackage', Buffer.alloc(64, 7));
  return XLSX.CFB.write(container, { type: 'buffer' });
}

/** A workbook whose directory gives this size for its sheet. */
function claiming(size: number, sheet = `<worksheet>${' '.repeat(5000)}</worksheet>`) {
  const bytes = xlsxAround(sheet);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/s.xml') - 46 + 24);
  return bytes;
}

const repeatedOds = (rowCount: number, columnCount: number) =>
  zipOf({
    'content.xml': `<spreadsheet><table name="S"><table-row number-rows-repeated="${rowCount}"><table-cell value="1" number-columns-repeated="${columnCount}"/></table-row></table></spreadsheet>`,
  });

test.each<[string, () => string | Uint8Array, RegExp]>([
  ['no bytes', () => '', /empty/],
  ['blank lines', () => '\ufeff\n ,, \n', /empty/],
  ['a header alone', () => lines('a,b'), /no rows of data/],
  ['an empty sheet', () => workbookOf({ s: sheetOf([]) }), /“s” is empty/],
  ['a PDF', () => '%PDF-1.7\n', /PDF/],
  ['a picture', () => Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), /picture/],
  ['a web page', () => '<!DOCTYPE html><table></table>', /web page/],
  ['JSON', () => '[{"a": 1}]', /JSON/],
  ['gzip', () => gzipSync('a,b\n1,2\n'), /archive/],
  ['a zip of other files', () => zipOf({ 'a.txt': 'x' }), /zip archive/],
  ['noise', () => Uint8Array.from({ length: 3000 }, (_, i) => (i * i * 31 + i) % 251), /binary/],
  ['half an xlsx', () => cut(bookOf('xlsx')), /cut short/],
  ['half an xls', () => cut(bookOf('biff8')), /cut short/],
  ['half an ods', () => cut(bookOf('ods')), /cut short/],
  ['a sheet that stops', () => xlsxAround('<worksheet><sheetData><row>'), /stops in the middle/],
  ['an encrypted xlsx', encrypted, /password/],
  [
    'an encrypted ods',
    () => zipOf({ 'META-INF/manifest.xml': '<m><encryption-data/></m>' }),
    /password/,
  ],
  ['a zip that unpacks past the limit', () => claiming(3e9), /limit of 2 GB/],
  ['a zip of filler', () => claiming(1e9), /400 times its size/],
  ['a zip that understates its size', () => claiming(100), /damaged/],
  [
    '2,001 columns',
    () => lines(Array(2001).fill('a').join(), Array(2001).fill(1).join()),
    /2,000 columns/,
  ],
  ['one cell repeated past the limit', () => repeatedOds(1e6, 1000), /50 million cells/],
])('%s is refused with its cause', async (_, content, cause) => {
  const error = await read(content()).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

test('a missing file, a folder and a file past 2 GB are refused', async () => {
  await expect(readSource(newPath())).rejects.toThrow(/no such file/);
  await expect(readSource(dirname(newPath()))).rejects.toThrow(/is a folder/);
  const sparse = fileOf('a,b\n');
  truncateSync(sparse, 2 ** 31 + 1);
  await expect(readSource(sparse)).rejects.toThrow(/limit of 2 GB/);
});

test.each(['xlsx', 'ods'] as const)(
  'a changed byte in %s is refused or does no harm',
  async (type) => {
    const intact = bookOf(type);
    const random = seeded(3);
    let refused = 0;
    for (let trial = 0; trial < 45; trial++) {
      const bytes = Buffer.from(intact);
      bytes[random.below(bytes.length)] ^= 0x55;
      const outcome = await read(bytes).then(rows, (error) => error);
      if (outcome instanceof InputError) refused++;
      else expect(outcome).toEqual(DATA);
    }
    expect(refused).toBeGreaterThan(10);
  },
);

test.each(['csv', 'xlsx'] as const)(
  'reading %s reports rising progress and can be cancelled',
  async (type) => {
    const path = fileOf(bookOf(type));
    const fractions: number[] = [];
    await readSource(path, {}, (fraction) => fractions.push(fraction));
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect(fractions.at(-1)).toBeGreaterThan(0.9);
    const cancel = (fraction: number) => {
      if (fraction > 0.1) throw new CancelledError();
    };
    await expect(readSource(path, {}, cancel)).rejects.toThrow(CancelledError);
  },
);
