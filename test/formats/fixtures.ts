import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll } from 'vitest';
import * as XLSX from 'xlsx';
import { answerGuess } from '../../core/formats/answer-guess.ts';
import { readSource } from '../../core/formats/read-source.ts';
import type { ReadingOptions } from '../../core/formats/reading-options.ts';
import type { Source } from '../../core/formats/source.ts';
import { rowsOf } from '../../core/table/cells.ts';

const folder = mkdtempSync(join(tmpdir(), 'formats-'));
afterAll(() => rmSync(folder, { recursive: true }));
let made = 0;

export const newPath = (ending = 'csv') => join(folder, `${made++}.${ending}`);

export function fileOf(content: string | Uint8Array, ending = 'csv') {
  const path = newPath(ending);
  writeFileSync(path, content);
  return path;
}

export const read = (content: string | Uint8Array, options?: ReadingOptions) =>
  readSource(fileOf(content), options);

export const lines = (...rows: string[]) => `${rows.join('\n')}\n`;
export const names = ({ table }: Source) => table.columns.map((column) => column.name);
export const rows = ({ table }: Source) => rowsOf(table);
export const cells = (source: Source, column = 0) => rows(source).map((row) => row[column]);
export const questions = ({ guesses }: Source) => guesses.filter((guess) => guess.question);
export const notice = ({ notices }: Source, code: string) =>
  notices.flatMap((each) => (each.code === code ? each.message : [])).join(' ');

/** Reads the source again with one guess answered, as the window does. */
export function answered(source: Source, option: string, value: string | number, column?: string) {
  const guess = source.guesses.find((each) => each.option === option && each.column === column)!;
  return readSource(source.path, answerGuess(source.reading, guess, value));
}

/** One column beside a column of ids, in a tab-separated file, which implies no decimal mark. */
export const readColumn = (values: string[], name = 'x') =>
  read(lines(`${name}\tid`, ...values.map((value, i) => `${value}\tp${i}`)));

export function sheetOf(cells: unknown[][], extras: XLSX.WorkSheet = {}) {
  return Object.assign(XLSX.utils.aoa_to_sheet(cells), extras);
}

export function workbookOf(
  sheets: Record<string, XLSX.WorkSheet>,
  bookType: XLSX.BookType = 'xlsx',
  extras: Partial<XLSX.WorkBook> = {},
): Buffer {
  const book = { SheetNames: Object.keys(sheets), Sheets: sheets, ...extras };
  return XLSX.write(book, { bookType, type: 'buffer', bookSST: true, compression: true });
}

export const zipOf = (parts: Record<string, string>) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([n, t]) => [n, strToU8(t)]))));

/** The least xlsx that holds this XML as its sheet. */
export const xlsxAround = (sheet: string, strings = '<sst/>') =>
  zipOf({
    'xl/workbook.xml': '<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/><Relationship Id="b" Type="x/sharedStrings" Target="t.xml"/></Relationships>',
    'xl/s.xml': sheet,
    'xl/t.xml': strings,
  });
