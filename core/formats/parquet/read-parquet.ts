import { InputError } from '../../base/errors.ts';
import { noProgress, partOf, type Progress } from '../../base/progress.ts';
import { extentOf } from '../../table/extent.ts';
import { BLANK_CODE, type Column } from '../../table/table.ts';
import { quoted } from '../../wording/text.ts';
import { ByteReader } from '../dataset/byte-reader.ts';
import { areWithin } from '../dataset/date-kind.ts';
import { blankInfinities } from '../dataset/infinities.ts';
import { relabelled } from '../dataset/labels.ts';
import type { DatasetReader } from '../dataset/dataset.ts';
import { StringPool, TextBudget } from '../dataset/string-pool.ts';
import { tellerOf } from '../dataset/tell.ts';
import type { InputFile } from '../disk/input-file.ts';
import { checkShape, MOST_BYTES, pastLimit } from '../limits.ts';
import type { Plan } from '../plan.ts';
import type { Convert, Decoding } from './encodings.ts';
import { joinWords, WORD_COLUMN } from './flat-columns.ts';
import { readFooter, type StoredColumn } from './footer.ts';
import { meaningOf, UnreadableColumn, type Meaning } from './meanings.ts';
import { readChunk } from './pages.ts';

/** Early Java writers left the header of the dictionary's page out of a chunk's size. */
const UNCOUNTED_BYTES = 100;

type ReadCells = (convert: Convert) => Promise<Float64Array>;

function cellReader(
  file: InputFile,
  { element, chunks }: StoredColumn,
  rowCount: number,
  spend: Decoding['spend'],
  progress: Progress,
): ReadCells {
  // A column that is read a second time, as text, does not set the bar back.
  let furthest = 0;
  return async (convert) => {
    const cells = new Float64Array(rowCount);
    let first = 0;
    const onPage = (done: number): void => {
      furthest = Math.max(furthest, first + done);
      progress(furthest / rowCount);
    };
    for (const chunk of chunks) {
      const end = Math.min(file.size, chunk.end + UNCOUNTED_BYTES);
      const reader = new ByteReader(file, noProgress, chunk.start, end);
      await readChunk(reader, chunk, { element, convert, spend }, cells.subarray(first), onPage);
      first += chunk.rowCount;
    }
    return cells;
  };
}

async function readLabels(
  cellsOf: ReadCells,
  read: (...at: Parameters<Convert>) => string,
  budget: TextBudget,
): Promise<{ codes: Int32Array; labels: readonly string[] }> {
  const pool = new StringPool(budget);
  const cells = await cellsOf((bytes, start, end) => pool.add(read(bytes, start, end)));
  const codes = new Int32Array(cells.length).map((_, row) =>
    cells[row] >= 0 ? cells[row] : BLANK_CODE,
  );
  return relabelled(codes, pool.texts);
}

async function readDates(
  cellsOf: ReadCells,
  { read, perMs, kind }: Meaning & { type: 'date' },
  name: string,
  plan: Plan,
): Promise<Float64Array> {
  let isFiner = false;
  const values = await cellsOf((bytes, start, end) => {
    const time = read(bytes, start, end);
    const rest = time % perMs;
    isFiner ||= rest !== 0n;
    return Number(time / perMs) - Number(rest < 0n);
  });
  if (!areWithin(kind, values)) {
    const what =
      kind === 'time' ? 'times that are not within a day' : 'dates outside the years 0 to 9999';
    throw new InputError(`${quoted(name)} holds ${what}. Write a copy in which they are blank.`);
  }
  if (isFiner) tellerOf(plan.notices, name)('info', 'fine-times', 'is read to the millisecond.');
  return values;
}

async function readColumn(
  { element }: StoredColumn,
  cellsOf: ReadCells,
  budget: TextBudget,
  plan: Plan,
): Promise<Column> {
  const { name } = element;
  const meaning = meaningOf(element);
  const tell = tellerOf(plan.notices, name);
  const declared = meaning.declared && { declared: { parquet: meaning.declared } };
  if (meaning.type === 'text') {
    const cells = element.type === 'BOOLEAN' && ({ cells: 'boolean' } as const);
    return { type: 'text', name, ...(await readLabels(cellsOf, meaning.read, budget)), ...cells };
  }
  if (meaning.type === 'date') {
    const values = await readDates(cellsOf, meaning, name, plan);
    if (meaning.declared?.isUtc) tell('info', 'time-zones', 'holds times in UTC, and is read so.');
    return { type: 'date', name, values, format: { kind: meaning.kind }, ...declared };
  }
  const values = await cellsOf(meaning.read);
  const { min, max } = extentOf(values);
  if (meaning.digits && Math.max(-min, max) > Number.MAX_SAFE_INTEGER) {
    tell(
      'info',
      'long-numbers',
      'holds whole numbers too long to compute with, so it is read as text.',
    );
    return { type: 'text', name, ...(await readLabels(cellsOf, meaning.digits, budget)) };
  }
  blankInfinities(values, name, plan);
  return { type: 'number', name, values, format: {}, ...declared };
}

function tellOfUnread(unread: readonly UnreadableColumn[], columnsRead: number, plan: Plan): void {
  const remedy = 'write a copy in which it is text or plain columns';
  for (const { message } of unread) {
    if (columnsRead === 0) throw new InputError(`${message}. To read the file, ${remedy}.`);
    plan.warn('column-left-out', `${message}, so it is left out. To keep it, ${remedy}.`);
  }
}

/** Reads the flat columns of a Parquet table, a page at a time. */
export const readParquet: DatasetReader = async (file, plan, _, progress) => {
  const { rowCount, columns: stored, nested } = await readFooter(file);
  const wordColumns = stored.filter(({ element }) => WORD_COLUMN.test(element.name)).length;
  checkShape(rowCount, Math.max(stored.length - wordColumns, stored.length / 2));
  const unread = nested.map((name) => new UnreadableColumn(name, 'lists, maps or records'));
  let unpacked = 0;
  const spend = (bytes: number): void => {
    if ((unpacked += bytes) > MOST_BYTES) throw pastLimit('data');
  };
  const budget = new TextBudget();
  const read: Column[] = [];
  for (const [index, column] of stored.entries()) {
    const part = partOf(progress, index / stored.length, (index + 1) / stored.length);
    const cellsOf = cellReader(file, column, rowCount, spend, part);
    try {
      read.push(await readColumn(column, cellsOf, budget, plan));
    } catch (error) {
      if (!(error instanceof UnreadableColumn)) throw error;
      unread.push(error);
    }
  }
  tellOfUnread(unread, read.length, plan);
  const columns = joinWords(read);
  checkShape(rowCount, columns.length);
  const names = columns.map(({ name }) => name);
  return { rowCount, names, column: (index, name) => ({ column: { ...columns[index], name } }) };
};
