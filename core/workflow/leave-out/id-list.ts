import { basename } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { noProgress, type Progress } from '../../base/progress.ts';
import { readSource } from '../../formats/read-source.ts';
import type { ReadingOptions } from '../../formats/reading-options.ts';
import type { Source } from '../../formats/source.ts';
import { cellAt } from '../../table/cells.ts';
import { listed, quoted } from '../../wording/text.ts';

/** A file of the ids of people who opted out or withdrew. */
export interface IdList {
  readonly path: string;
  readonly sha256: string;
  /** Every cell as text, column by column. The first may be a heading, or already an id. */
  readonly columns: readonly (readonly string[])[];
  /** The source's columns that the ids are from. Found where absent. */
  readonly by?: readonly string[];
}

/** No row is taken for a header, a note or a total, since each may be somebody's id. */
const EVERY_CELL: ReadingOptions = {
  headerRow: 0,
  skipRows: 0,
  footerRows: 0,
  hiddenRows: 'read',
  hiddenColumns: 'read',
};

async function sheetsWithCells({ path, sheets }: Source): Promise<string[]> {
  const filled: string[] = [];
  for (const { name } of sheets.filter(({ hidden }) => !hidden)) {
    try {
      await readSource(path, { ...EVERY_CELL, sheet: name });
      filled.push(name);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return filled;
}

async function readAsText(path: string, progress: Progress): Promise<Source> {
  const typed = await readSource(path, EVERY_CELL, progress);
  const sheets = typed.sheets.length > 1 ? await sheetsWithCells(typed) : [];
  if (sheets.length > 1) {
    throw new InputError(
      `It has the sheets ${listed(sheets.map(quoted))}, and ids on any of them could be missed. Save the ids as a file with one sheet.`,
    );
  }
  const columns = typed.table.columns.map(
    ({ name }) => ({ name, type: 'text', blankWords: 'label', similarLabels: 'keep' }) as const,
  );
  return readSource(path, { ...EVERY_CELL, columns }, progress);
}

/** Reads a list of ids from a file of any format that a source may have. */
export async function readIdList(path: string, progress: Progress = noProgress): Promise<IdList> {
  const { table, sha256, sheet, format } = await readAsText(path, progress).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`The list ${quoted(basename(path))} cannot be used. ${error.message}`);
  });
  const namesItsColumns = sheet === null && format !== 'text';
  const columns = table.columns.map((column) => [
    ...(namesItsColumns ? [column.name] : []),
    ...Array.from({ length: table.rowCount }, (_, row) => String(cellAt(column, row) ?? '')),
  ]);
  return { path, sha256, columns };
}
