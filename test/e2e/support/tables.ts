import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import * as XLSX from 'xlsx';
import { projectFolder } from '../../../electron/tooling/system.ts';
import { seeded } from '../../support/random.ts';

type Rows = (string | number)[][];

export const KEY = '0123456789abcdef'.repeat(4);

const cents = (value: number) => Math.round(value * 100) / 100;

/** Invented people, header first: five related numbers, one of them a sum, and a category. */
export function people(count: number, seed = 'people'): Rows {
  const random = seeded(seed);
  const rows = Array.from({ length: count }, () => {
    const [a, b, c, d, e] = random.fillNormal(new Float64Array(5));
    const wage = Math.round(30_000 + 4000 * c + 1500 * a);
    const bonus = Math.round(4000 + 600 * d);
    const body = [cents(170 + 9 * a), cents(75 + 7 * a + 8 * b)];
    return [...body, wage, bonus, wage + bonus, e > 0 ? 'North' : 'South'];
  });
  return [['Height', 'Weight', 'Wage', 'Bonus', 'Income', 'Region'], ...rows];
}

/** Independent normal columns named m0, m1 and so on. */
export function measurements(rowCount: number, columnCount: number): Rows {
  const random = seeded('measurements');
  const row = () => Array.from(random.fillNormal(new Float64Array(columnCount)), cents);
  const names = Array.from({ length: columnCount }, (_, at) => `m${at}`);
  return [names, ...Array.from({ length: rowCount }, row)];
}

export function writeCsv(folder: string, name: string, rows: Rows) {
  const path = join(folder, name);
  writeFileSync(path, Papa.unparse(rows));
  return path;
}

export function writeWorkbook(folder: string, name: string, sheets: Record<string, Rows>) {
  const book = XLSX.utils.book_new();
  for (const [title, rows] of Object.entries(sheets)) {
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), title);
  }
  const path = join(folder, name);
  writeFileSync(path, XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }));
  return path;
}

/** Reads a file back without the product's own readers. */
export function readRows(path: string): Rows {
  if (path.endsWith('.csv')) {
    return Papa.parse(readFileSync(path, 'utf8'), { dynamicTyping: true, skipEmptyLines: true })
      .data;
  }
  const book = XLSX.read(readFileSync(path));
  return XLSX.utils.sheet_to_json(book.Sheets[book.SheetNames[0]], { header: 1 });
}

export function columnOf([header, ...rows]: Rows, name: string) {
  return rows.map((row) => row[header.indexOf(name)]) as number[];
}

export function commandLine(...args: string[]) {
  return spawnSync(process.execPath, ['--import', 'tsx', 'core/cli/main.ts', ...args], {
    cwd: projectFolder,
    encoding: 'utf8',
  });
}
