import { posix } from 'node:path';
import type { Progress } from '../../base/progress.ts';
import { Grid } from '../grid/grid.ts';
import type { DateSystem } from '../spelling/serial-date.ts';
import type { Workbook } from '../workbook/workbook.ts';
import { scanXml } from '../xml/scan-xml.ts';
import type { Zip } from '../zip/read-zip.ts';
import { builtInFormat } from './built-in-formats.ts';
import { SheetReader } from './sheet-reader.ts';
import { SharedStrings } from './strings.ts';

interface Relation {
  readonly id?: string;
  /** The last word of its type, which transitional and strict workbooks have in common. */
  readonly type: string;
  readonly part: string;
}

async function relationsOf(zip: Zip, part: string): Promise<Relation[]> {
  const { dir, base } = posix.parse(part);
  const list = posix.join(dir, '_rels', `${base}.rels`);
  const relations: Relation[] = [];
  if (!zip.has(list)) return relations;
  await scanXml(zip.read(list), {
    open(name, tag) {
      if (name !== 'Relationship') return;
      const target = (tag.text('Target') ?? '').replaceAll('\\', '/');
      relations.push({
        id: tag.text('Id'),
        type: posix.basename(tag.text('Type') ?? ''),
        part: target.startsWith('/') ? target.slice(1) : posix.join(dir, target),
      });
    },
  });
  return relations;
}

/** The name of an Office package's main part, if the zip is one. */
export async function workbookPartOf(zip: Zip): Promise<string | undefined> {
  const main = (await relationsOf(zip, '')).find(({ type }) => type === 'officeDocument');
  return main?.part ?? (zip.has('xl/workbook.xml') ? 'xl/workbook.xml' : undefined);
}

async function formatCodesOf(styles: AsyncIterable<Buffer>): Promise<string[]> {
  const own = new Map<number, string>();
  const ids: number[] = [];
  let section = '';
  await scanXml(styles, {
    open(name, tag) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      const id = tag.integer('numFmtId', 0);
      if (section === 'numFmts' && name === 'numFmt') own.set(id, tag.text('formatCode') ?? '');
      if (section === 'cellXfs' && name === 'xf') ids.push(id);
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return ids.map((id) => own.get(id) || builtInFormat(id));
}

export async function openXlsx(zip: Zip, part: string, progress: Progress): Promise<Workbook> {
  const relations = await relationsOf(zip, part);
  const sheets: { name: string; hidden: boolean; part: string }[] = [];
  let dateSystem: DateSystem = '1900';
  await scanXml(zip.read(part), {
    open(name, tag) {
      if (name === 'workbookPr' && tag.isTrue('date1904')) dateSystem = '1904';
      if (name !== 'sheet') return;
      const relation = relations.find(({ id }) => id === tag.text('id'));
      if (relation && relation.type !== 'worksheet') return;
      const hidden = /hidden/i.test(tag.text('state') ?? '');
      sheets.push({ name: tag.text('name') ?? '', hidden, part: relation?.part ?? '' });
    },
  });

  const partOfType = (wanted: string): string | undefined =>
    relations.find(({ type, part }) => type === wanted && zip.has(part))?.part;
  const [stylesPart, stringsPart] = [partOfType('styles'), partOfType('sharedStrings')];
  const codes = stylesPart ? await formatCodesOf(zip.read(stylesPart)) : [];
  const shared = new SharedStrings();
  if (stringsPart) await scanXml(zip.read(stringsPart, progress), shared);

  return {
    format: 'xlsx',
    sheets: sheets.map(({ name, hidden }) => ({ name, hidden })),
    async read(index, enoughRows, sheetProgress) {
      const grid = new Grid(dateSystem);
      const sheetBytes = zip.sizeOf(sheets[index].part);
      const reader = new SheetReader(grid, { strings: shared.list, codes, sheetBytes, enoughRows });
      await scanXml(zip.read(sheets[index].part, sheetProgress), reader);
      return grid;
    },
  };
}
