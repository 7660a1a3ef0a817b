import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import { notASpreadsheet } from '../detect-format.ts';
import type { InputFile } from '../disk/input-file.ts';
import { isOpenDocument, openOds } from '../ods/open-ods.ts';
import { openXlsx, workbookPartOf } from '../xlsx/open-xlsx.ts';
import { Zip } from '../zip/read-zip.ts';
import { openBinary } from './open-binary.ts';
import type { Workbook } from './workbook.ts';

/** SheetJS holds a binary workbook whole, at several times its size. */
const MOST_BINARY_BYTES = 250 * 2 ** 20;

export async function openWorkbook(
  file: InputFile,
  container: 'zip' | 'xls',
  progress: Progress,
): Promise<Workbook> {
  let size = file.size;
  if (container === 'zip') {
    const zip = await Zip.open(file);
    if (isOpenDocument(zip)) return openOds(zip, progress);
    const part = await workbookPartOf(zip);
    if (part === undefined) throw notASpreadsheet('a zip archive');
    if (/^(word|ppt)\//.test(part)) throw notASpreadsheet('a Word or PowerPoint document');
    if (!part.endsWith('.bin')) return openXlsx(zip, part, progress);
    size = zip.size;
  }
  if (size > MOST_BINARY_BYTES) {
    throw new InputError(
      'The workbook is past the limit of 250 MB, unpacked, for xls and xlsb files. Save it as xlsx or CSV.',
    );
  }
  return openBinary(await file.bytes(0, file.size), container === 'zip' ? 'xlsb' : 'xls');
}
