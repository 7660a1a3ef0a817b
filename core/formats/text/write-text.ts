import type { Progress } from '../../base/progress.ts';
import { isBlank } from '../../table/cells.ts';
import type { Column, Table } from '../../table/table.ts';
import { labelWriter, LONG_NUMBER, numberWriter, wordsOrValues } from '../output/cell-writers.ts';
import { Output, type CellWriter } from '../output/output.ts';
import { dateSpeller } from '../spelling/date-text.ts';
import { decoratedText, isDecorated } from '../spelling/number-text.ts';
import { spelledColumns, type Dialect } from './release-spelling.ts';

/** Without it Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\ufeff';
const LINE_END = Buffer.from('\r\n');

function quotedField(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Quotes around every separator in use anywhere, since Excel splits by the one of its locale. */
function labelField(label: string, { separator, guard }: Dialect, isAlone: boolean): string {
  const text = guard(label);
  const needsQuotes = /[",;|\t\r\n]/.test(text) || text.includes(isAlone ? ' ' : separator);
  return needsQuotes ? quotedField(text) : text;
}

function writerOf(column: Column, dialect: Dialect, isAlone: boolean): CellWriter {
  if (column.type === 'text') return labelWriter(column, (l) => labelField(l, dialect, isAlone));
  const { separator, mark } = dialect;
  const { values } = column;
  const special = isAlone ? [',', ' '] : [separator];
  const field = (text: string): string =>
    special.some((c) => text.includes(c)) ? quotedField(text) : text;
  if (column.type === 'date') {
    const spell = dateSpeller(column.format.code ?? '');
    return (out, row) => out.text(field(spell(values[row])));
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

export function textOf(table: Table, dialect: Dialect, progress: Progress): Iterable<Buffer> {
  const columns = spelledColumns(table, dialect);
  const isAlone = columns.length === 1;
  const writers = columns.map((column) =>
    wordsOrValues(column, (part) => writerOf(part, dialect, isAlone)),
  );
  const names = columns.map(({ name }) => labelField(name, dialect, isAlone));
  const separator = dialect.separator.charCodeAt(0);
  const writeRow: CellWriter = (out, row) => {
    for (let c = 0; c < columns.length; c++) {
      if (c > 0) out.byte(separator);
      if (!isBlank(columns[c], row)) writers[c](out, row);
      // Readers skip an empty line.
      else if (isAlone) out.text('""');
    }
    out.bytes(LINE_END);
  };
  const head = `${BYTE_ORDER_MARK}${names.join(dialect.separator)}${LINE_END}`;
  return Output.chunks([head, ''], table.rowCount, writeRow, progress);
}
