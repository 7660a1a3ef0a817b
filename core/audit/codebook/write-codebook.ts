import { basename, extname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../../base/errors.ts';
import { noProgress } from '../../base/progress.ts';
import type { FileWriter } from '../../formats/disk/all-or-nothing.ts';
import { checkFitsSheet } from '../../formats/output/sheet.ts';
import { xlsxOf } from '../../formats/xlsx/write-xlsx.ts';
import { quoted } from '../../wording/text.ts';
import { sha256Of } from '../sha256.ts';
import { codebookHtml } from './codebook-html.ts';
import { codebookSheets } from './codebook-sheets.ts';
import type { Codebook } from './codebook.ts';

export function codebookFormatOf(path: string): 'html' | 'xlsx' {
  const ending = extname(path).toLowerCase();
  if (ending === '.xlsx') return 'xlsx';
  if (ending === '.html' || ending === '.htm') return 'html';
  throw new InputError(
    `Cannot tell how to write the codebook from the name ${quoted(basename(path))}. End it in .html or .xlsx.`,
  );
}

function workbookOf(codebook: Codebook): Promise<Buffer> {
  const sheets = codebookSheets(codebook);
  for (const { table } of sheets) checkFitsSheet(table);
  return buffer(xlsxOf(sheets, noProgress));
}

/** Gives the file's SHA-256. */
export async function writeCodebook(
  path: string,
  codebook: Codebook,
  write: FileWriter,
): Promise<string> {
  const content =
    codebookFormatOf(path) === 'html' ? codebookHtml(codebook) : await workbookOf(codebook);
  await write(path, content);
  return sha256Of(content);
}
