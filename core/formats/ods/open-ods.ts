import type { Progress } from '../../base/progress.ts';
import { notASpreadsheet } from '../detect-format.ts';
import { Grid } from '../grid/grid.ts';
import { passwordProtected } from '../limits.ts';
import type { Workbook } from '../workbook/workbook.ts';
import { scanXml } from '../xml/scan-xml.ts';
import type { Zip } from '../zip/read-zip.ts';
import { StyleReader } from './style-reader.ts';
import { TableReader } from './table-reader.ts';

const MANIFEST = 'META-INF/manifest.xml';

export function isOpenDocument(zip: Zip): boolean {
  return zip.has(MANIFEST) || zip.has('content.xml');
}

async function refuseEncrypted(zip: Zip): Promise<void> {
  if (!zip.has(MANIFEST)) return;
  await scanXml(zip.read(MANIFEST), {
    open(name) {
      if (name === 'encryption-data') throw passwordProtected();
    },
  });
}

/** Sheets are chosen by name, so one that has none gets one. */
function withNames(sheets: Workbook['sheets']): Workbook['sheets'] {
  const taken = new Set(sheets.map(({ name }) => name));
  let number = 0;
  return sheets.map((sheet) => {
    if (sheet.name !== '') return sheet;
    do number++;
    while (taken.has(`Sheet ${number}`));
    return { ...sheet, name: `Sheet ${number}` };
  });
}

export async function openOds(zip: Zip, progress: Progress): Promise<Workbook> {
  await refuseEncrypted(zip);
  const styles = new StyleReader();
  if (zip.has('styles.xml')) await scanXml(zip.read('styles.xml'), styles);

  // Styles and all sheets share one part, and nothing else lists the sheets.
  const sheets: { name: string; hidden: boolean }[] = [];
  let inSheets = false;
  /** Counted from the spreadsheet, at 1, whose own tables are the sheets. */
  let depth = 0;
  await scanXml(zip.read('content.xml', progress), {
    open(name, tag) {
      inSheets ||= name === 'spreadsheet';
      if (!inSheets) styles.open(name, tag);
      else if (++depth === 2 && name === 'table') {
        const hidden = styles.hiddenTables.has(tag.text('style-name') ?? '');
        sheets.push({ name: tag.text('name') ?? '', hidden });
      }
    },
    close(name) {
      if (inSheets) depth--;
      else styles.close(name);
    },
    text: (bytes, start, end) => styles.text(bytes, start, end),
  });
  if (!inSheets) throw notASpreadsheet('another kind of OpenDocument file');

  return {
    format: 'ods',
    sheets: withNames(sheets),
    async read(index, enoughRows, sheetProgress) {
      const grid = new Grid();
      const reader = new TableReader(grid, styles, index, enoughRows);
      await scanXml(zip.read('content.xml', sheetProgress), reader);
      return grid;
    },
  };
}
