import { InputError } from '../../base/errors.ts';
import { count } from '../../wording/text.ts';
import { ByteReader } from '../dataset/byte-reader.ts';
import type { DatasetReader } from '../dataset/dataset.ts';
import { StringPool, TextBudget } from '../dataset/string-pool.ts';
import { poolPadded, readCases, type Slot } from '../labelled/cases.ts';
import { datasetOf } from '../labelled/dataset-of.ts';
import type { Variable } from '../labelled/variable.ts';
import { checkShape, damaged } from '../limits.ts';
import type { Plan } from '../plan.ts';
import { Bytecode } from './bytecode.ts';
import { entriesOf, type Entry } from './dictionary.ts';
import { ELEMENT, elementsOf, EXTENSION, SYSTEM_MISSING, WIDEST_SEGMENT } from './layout.ts';
import { SPSS_NAMES } from './names.ts';
import { readRecords, type Records } from './read-records.ts';
import { addValueLabels } from './value-labels.ts';
import { zlibBlocks } from './zlib-blocks.ts';

const FLOATS = { ibm: 2, vax: 3 };
/** Windows's numbers for the encodings that are not called after them. */
const CODE_PAGES: Partial<Record<number, string>> = {
  10000: 'macintosh',
  20866: 'koi8-r',
  20932: 'euc-jp',
  20936: 'gbk',
  51932: 'euc-jp',
  51949: 'euc-kr',
  54936: 'gb18030',
  65001: 'utf-8',
};

/** The number format and the code page, among the eight integers that describe the machine. */
function machineOf({ extensions }: Records): { floats: number; page: number } {
  const fields = extensions.get(EXTENSION.integers)?.[0];
  const integers = Array.from({ length: 8 }, () => fields?.int32() ?? 0);
  return { floats: integers[4], page: integers[7] };
}

function refuseOldFloats(floats: number): void {
  if (floats !== FLOATS.ibm && floats !== FLOATS.vax) return;
  throw new InputError(
    'The file holds its numbers as an IBM mainframe or a VAX did. Open it in SPSS or PSPP and save it again.',
  );
}

function encodingOf({ extensions }: Records, page: number): string {
  const named = extensions.get(EXTENSION.encoding)?.[0];
  if (named) return named.text(named.remaining).replace(/\0.*/s, '').trim();
  if (page > 28590 && page <= 28606) return `iso-8859-${page - 28590}`;
  // Old versions write 2, for ASCII, whatever the encoding is.
  return CODE_PAGES[page] ?? (page >= 1250 && page <= 1258 ? `windows-${page}` : `cp${page}`);
}

function stringReader({ width }: Entry, pool: StringPool): Slot['read'] {
  if (width <= WIDEST_SEGMENT) return (_, at, bytes) => poolPadded(pool, bytes, at, width);
  const joined = Buffer.alloc(width);
  return (_, at, bytes) => {
    for (let done = 0; done < width; done += WIDEST_SEGMENT, at += WIDEST_SEGMENT + 1) {
      bytes.copy(joined, done, at, at + WIDEST_SEGMENT);
    }
    return poolPadded(pool, joined, 0, width);
  };
}

function numberReader(records: Records, isLittleEndian: boolean): Slot['read'] {
  const own = records.extensions.get(EXTENSION.floats)?.[0].float64();
  return (view, at) => {
    const value = view.getFloat64(at, isLittleEndian);
    return value === SYSTEM_MISSING || value === own ? NaN : value + 0;
  };
}

async function readCells(
  reader: ByteReader,
  { header, variables, elementCount }: Records,
  slots: readonly Slot[],
  plan: Plan,
): Promise<Float64Array[]> {
  const { compression, caseCount, bias } = header;
  reader.part = 'its rows';
  const caseBytes = elementCount * ELEMENT;
  const zlib = compression === 2 ? await zlibBlocks(reader) : undefined;
  const size = zlib?.size ?? reader.remaining;
  const tooFew = damaged(`its header counts ${count(caseCount ?? 0)} rows, but it holds fewer`);
  // A compressed element takes a byte at least.
  if ((caseCount ?? 0) * (compression ? elementCount : caseBytes) > size) throw tooFew;
  checkShape(caseCount ?? 0, slots.length);

  const isString = new Uint8Array(elementCount);
  for (const { element, width } of variables) {
    if (width > 0) isString.fill(1, element, element + elementsOf(width));
  }
  const most = caseCount ?? Infinity;
  const bytecode = new Bytecode(isString, bias, reader.isLittleEndian, most * elementCount);
  const stored =
    zlib?.chunks ?? reader.chunks(compression ? size : Math.min(size, most * caseBytes));
  const cases = await readCases(
    compression ? bytecode.expand(stored) : stored,
    caseBytes,
    slots,
    caseCount,
  );
  if (cases.count < (caseCount ?? 0)) throw tooFew;
  if (cases.leftOver > 0) throw damaged('it ends in the middle of a row');
  if (compression ? bytecode.hasSurplus : reader.remaining >= caseBytes) {
    plan.warn(
      'surplus-data',
      `The file goes on after the ${count(cases.count)} rows that its header counts, and the rest is left out. If you expect more rows, save it again from SPSS.`,
    );
  }
  return cases.cells;
}

/** Reads an SPSS system file: a sav, plain or compressed, or a zsav. */
export const readSav: DatasetReader = async (file, plan, original, progress) => {
  const reader = new ByteReader(file, progress);
  const records = await readRecords(reader);
  const { floats, page } = machineOf(records);
  refuseOldFloats(floats);
  const encoding = encodingOf(records, page);
  const entries = entriesOf(records);
  if (entries.length === 0) throw damaged('it has no variables');
  addValueLabels(entries, records, reader.isLittleEndian);

  const budget = new TextBudget();
  const pools = entries.map(() => new StringPool(budget));
  const readNumber = numberReader(records, reader.isLittleEndian);
  const slots = entries.map((entry, i) => ({
    offset: entry.element * ELEMENT,
    read: entry.width > 0 ? stringReader(entry, pools[i]) : readNumber,
  }));
  const cells = await readCells(reader, records, slots, plan);

  const variables = entries.map((entry, i): Variable => {
    const { name, description, valueLabels, width, spss, missing, element } = entry;
    const described = { name, description, valueLabels };
    const declared = { spss, ...(missing && { missing }) };
    if (width > 0) {
      const [codes, { texts }] = [new Int32Array(cells[i]), pools[i]];
      const string = { width };
      return { type: 'string', ...described, codes, texts, declared: { ...declared, string } };
    }
    const weight = element + 1 === records.header.weightIndex && { isWeight: true };
    return {
      type: 'numeric',
      ...described,
      values: cells[i],
      declared: { ...declared, ...weight },
    };
  });
  return datasetOf({ rowCount: cells[0].length, variables, encoding }, SPSS_NAMES, plan, original);
};
