import type { CellObject, WorkBook, WorkSheet } from 'xlsx';
import type { Progress } from '../../base/progress.ts';
import { notASpreadsheet } from '../detect-format.ts';
import { Grid } from '../grid/grid.ts';
import { BOOLEAN } from '../grid/kinds.ts';
import { damaged, passwordProtected } from '../limits.ts';
import { GENERAL } from '../spelling/format-code.ts';
import { SHORT_DATE } from '../xlsx/built-in-formats.ts';
import type { Workbook } from './workbook.ts';

const ROWS_BETWEEN_REPORTS = 1024;
const ERRORS = new Map([
  [0x00, '#NULL!'],
  [0x07, '#DIV/0!'],
  [0x0f, '#VALUE!'],
  [0x17, '#REF!'],
  [0x1d, '#NAME?'],
  [0x24, '#NUM!'],
]);

async function parse(bytes: Buffer): Promise<WorkBook> {
  // Loaded only here: it takes longer to load than the rest of the program.
  const { read, set_cptable } = await import('xlsx');
  set_cptable(await import('xlsx/dist/cpexcel.full.mjs'));
  try {
    const wanted = { cellNF: true, cellStyles: true, cellFormula: false, cellText: false };
    return read(bytes, { type: 'buffer', dense: true, dateNF: SHORT_DATE, ...wanted });
  } catch (error) {
    const { message } = error as Error;
    if (/password|encrypt/i.test(message)) throw passwordProtected();
    if (/cannot find workbook/i.test(message))
      throw notASpreadsheet('another kind of Office document');
    throw damaged('it cannot be read as a workbook');
  }
}

function putCell(grid: Grid, position: number, { t: type, v: value, z: code }: CellObject): void {
  if (type === 's') grid.putText(position, String(value ?? ''));
  else if (type === 'b') grid.put(position, BOOLEAN, Number(value));
  else if (type === 'e') grid.putText(position, ERRORS.get(Number(value)) ?? '#N/A');
  else if (type === 'n' && Number.isFinite(value)) {
    grid.put(position, grid.kindOfFormat(typeof code === 'string' ? code : GENERAL), Number(value));
  }
}

function fill(grid: Grid, sheet: WorkSheet, enoughRows: number, progress: Progress): Grid {
  const rows: (CellObject[] | undefined)[] = sheet['!data'] ?? [];
  for (let r = 0; r < rows.length && grid.rowCount < enoughRows; r++) {
    if (r % ROWS_BETWEEN_REPORTS === 0) progress(r / rows.length);
    rows[r]?.forEach((cell, position) => putCell(grid, position, cell));
    grid.endRow(r + 1);
  }
  sheet['!rows']?.forEach((row, r) => row?.hidden && grid.hiddenRows.add(r + 1));
  sheet['!cols']?.forEach((column, c) => column?.hidden && grid.hiddenColumns.add(c));
  for (const { s, e } of sheet['!merges'] ?? []) {
    grid.merges.push({ top: s.r + 1, left: s.c, bottom: e.r + 1, right: e.c });
  }
  return grid;
}

/** The binary formats of Excel, and its XML of 2003, through SheetJS. */
export async function openBinary(bytes: Buffer, format: 'xls' | 'xlsb'): Promise<Workbook> {
  const { SheetNames: names, Sheets: sheets, Workbook: settings } = await parse(bytes);
  const dateSystem = settings?.WBProps?.date1904 ? '1904' : '1900';
  return {
    format,
    sheets: names.map((name, i) => ({ name, hidden: Boolean(settings?.Sheets?.[i]?.Hidden) })),
    read: async (index, enoughRows, progress) => {
      const sheet = sheets[names[index]];
      if (!sheet) throw damaged('a sheet cannot be read');
      return fill(new Grid(dateSystem), sheet, enoughRows, progress);
    },
  };
}
