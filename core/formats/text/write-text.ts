import { partOf, type Progress } from '../../base/progress.ts';
import { isBlank } from '../../table/cells.ts';
import { DAY_MS, type Column, type Table } from '../../table/table.ts';
import type { Task } from '../../threads/task.ts';
import { runParts } from '../../threads/threads.ts';
import { labelWriter, LONG_NUMBER, numberWriter, wordsOrValues } from '../output/cell-writers.ts';
import { Output, type CellWriter } from '../output/output.ts';
import { dateSpeller } from '../spelling/date-text.ts';
import { decoratedText, isDecorated } from '../spelling/number-text.ts';
import { guarded } from './formula-guard.ts';
import { spelledColumns, type Dialect } from './release-spelling.ts';

/** Without it Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\ufeff';
const LINE_END = Buffer.from('\r\n');

const PART_CELLS = 100_000;
/** Their text is held in memory until it is written. */
const PARTS_AT_A_TIME = 32;

function quotedField(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Quotes around every separator in use anywhere, since Excel splits by the one of its locale. */
function labelField(label: string, { separator }: Dialect, isAlone: boolean): string {
  const text = guarded(label);
  const needsQuotes = /[",;|\t\r\n]/.test(text) || text.includes(isAlone ? ' ' : separator);
  return needsQuotes ? quotedField(text) : text;
}

/** Days come again and again, so the first so many are spelled only once. */
const MOST_DATES_KEPT = 50_000;

function dateWriter(times: Float64Array, spell: (time: number) => string): CellWriter {
  const spelled = new Map<number, Buffer>();
  return (out, row) => {
    const day = times[row] / DAY_MS;
    if (!Number.isInteger(day)) return out.text(spell(times[row]));
    const bytes = spelled.get(day) ?? Buffer.from(spell(times[row]));
    if (spelled.size < MOST_DATES_KEPT) spelled.set(day, bytes);
    out.bytes(bytes);
  };
}

function writerOf(column: Column, dialect: Dialect, isAlone: boolean): CellWriter {
  if (column.type === 'text') return labelWriter(column, (l) => labelField(l, dialect, isAlone));
  const { separator, mark } = dialect;
  const { values } = column;
  const special = isAlone ? [',', ' '] : [separator];
  const field = (text: string): string =>
    special.some((c) => text.includes(c)) ? quotedField(text) : text;
  if (column.type === 'date') {
    const { format, zones } = column;
    const spell = dateSpeller(format.code ?? '');
    if (!zones) return dateWriter(values, (time) => field(spell(time)));
    return (out, row) =>
      out.text(field(spell(values[row]) + (zones.labels[zones.codes[row]] ?? '')));
  }
  const { format } = column;
  const plain = numberWriter(values, format.padDecimals, mark);
  if (!isDecorated(format) && !special.includes(mark)) return plain;
  return (out, row) => {
    const value = values[row];
    const isLong = Math.abs(value) >= LONG_NUMBER;
    out.text(
      field(isLong ? value.toExponential().replace('.', mark) : decoratedText(value, format, mark)),
    );
  };
}

interface Rows {
  readonly columns: readonly Column[];
  readonly dialect: Dialect;
  /** Part i is the rows from edge i to the next. */
  readonly edges: readonly number[];
}

export const spellingRows: Task<Rows, Uint8Array> = {
  name: 'spelling rows',
  prepare({ columns, dialect, edges }) {
    const isAlone = columns.length === 1;
    const writers = columns.map((column) =>
      wordsOrValues(column, (part) => writerOf(part, dialect, isAlone)),
    );
    const separator = dialect.separator.charCodeAt(0);
    const out = new Output();
    return (part) => {
      for (let row = edges[part]; row < edges[part + 1]; row++) {
        for (let c = 0; c < columns.length; c++) {
          if (c > 0) out.byte(separator);
          if (!isBlank(columns[c], row)) writers[c](out, row);
          // Readers skip an empty line.
          else if (isAlone) out.text('""');
        }
        out.bytes(LINE_END);
      }
      return out.take();
    };
  },
};

export function* textOf(table: Table, dialect: Dialect, progress: Progress): Generator<Buffer> {
  const columns = spelledColumns(table, dialect);
  const names = columns.map(({ name }) => labelField(name, dialect, columns.length === 1));
  yield Buffer.from(`${BYTE_ORDER_MARK}${names.join(dialect.separator)}${LINE_END}`);
  const { rowCount } = table;
  const partRows = Math.ceil(PART_CELLS / columns.length);
  for (let start = 0; start < rowCount; start += PARTS_AT_A_TIME * partRows) {
    const end = Math.min(rowCount, start + PARTS_AT_A_TIME * partRows);
    const parts = Math.ceil((end - start) / partRows);
    const edges = Array.from({ length: parts + 1 }, (_, i) => Math.min(end, start + i * partRows));
    const workload = { parts, cells: (end - start) * columns.length };
    const round = partOf(progress, start / rowCount, end / rowCount);
    for (const bytes of runParts(spellingRows, { columns, dialect, edges }, workload, round))
      yield Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}
