import { InputError } from '../../base/errors.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { isBlank, isoDate } from '../../table/cells.ts';
import type { Column, DateColumn, Table } from '../../table/table.ts';
import { columnLetters } from '../grid/address.ts';
import { labelWriter, numberWriter, valueOfLabel, wordsOrValues } from '../output/cell-writers.ts';
import { Output, type CellWriter } from '../output/output.ts';
import { formatCodeOf, widthOf, type Sheet } from '../output/sheet.ts';
import { GENERAL } from '../spelling/format-code.ts';
import { FIRST_SAFE_TIME, serialsOf } from '../spelling/serial-date.ts';
import { XML_DECLARATION } from '../xml/entities.ts';
import { zipOf } from '../zip/write-zip.ts';
import { MAIN_NAMESPACE, packageParts, sheetPart, STRINGS_PART } from './package-parts.ts';
import { sharedStringXml } from './strings.ts';

const LONGEST_TEXT = 32_767;
const [ROW_START, ROW_OPEN, ROW_END, CELL_END] = ['<row r="', '">', '</row>', '</v></c>'].map(
  (xml) => Buffer.from(xml),
);
const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

/** Texts in the order in which the sheet first uses them, which says nothing of the source's. */
class Strings {
  private readonly positions = new Map<string, number>();

  /** The middle of a cell that holds this text. */
  cell(text: string): string {
    if (text.length > LONGEST_TEXT) {
      throw new InputError(
        'A label is longer than a cell of Excel can be. Save the release as CSV.',
      );
    }
    if (!this.positions.has(text)) this.positions.set(text, this.positions.size);
    return `" t="s"><v>${this.positions.get(text)}`;
  }

  *chunks(progress: Progress): Generator<Buffer> {
    const texts = [...this.positions.keys()];
    const frame = [`${XML_DECLARATION}<sst ${MAIN_NAMESPACE}>`, '</sst>'] as const;
    yield* Output.chunks(
      frame,
      texts.length,
      (out, i) => out.text(sharedStringXml(texts[i])),
      progress,
    );
  }
}

/** Excel has no dates before 1900, so those are written as ISO text. */
function withEarlyDates(column: DateColumn, write: CellWriter, strings: Strings): CellWriter {
  const { values, format } = column;
  return (out, row) =>
    values[row] < FIRST_SAFE_TIME
      ? out.text(strings.cell(isoDate(values[row], format.kind)))
      : write(out, row);
}

/** Writes a cell from the end of its address to the end of its value. */
function writerOf(column: Column, style: number, strings: Strings): CellWriter {
  if (column.type === 'text') {
    return labelWriter(column, (label) => {
      const value = valueOfLabel(column, label);
      if (value === undefined) return strings.cell(label);
      return typeof value === 'boolean' ? `" t="b"><v>${Number(value)}` : `"><v>${value}`;
    });
  }
  const middle = Buffer.from(style === 0 ? '"><v>' : `" s="${style}"><v>`);
  const writeNumber = numberWriter(column.type === 'date' ? serialsOf(column) : column.values);
  const write: CellWriter = (out, row) => {
    out.bytes(middle);
    writeNumber(out, row);
  };
  return column.type === 'date' ? withEarlyDates(column, write, strings) : write;
}

function headOf(
  { columns, rowCount }: Table,
  codes: readonly string[],
  style: number,
  strings: Strings,
): string {
  const widths = columns.map(
    (column, c) =>
      `<col min="${c + 1}" max="${c + 1}" width="${widthOf(column, codes[c])}" customWidth="1"/>`,
  );
  const names = columns.map(
    ({ name }, c) => `<c r="${columnLetters(c)}1" s="${style}${strings.cell(name)}${CELL_END}`,
  );
  return [
    `${XML_DECLARATION}<worksheet ${MAIN_NAMESPACE}>`,
    `<dimension ref="A1:${columnLetters(columns.length - 1)}${rowCount + 1}"/>${FROZEN_HEADER}`,
    `<cols>${widths.join('')}</cols><sheetData><row r="1">${names.join('')}</row>`,
  ].join('');
}

function sheetChunks(
  table: Table,
  styles: readonly string[],
  strings: Strings,
  progress: Progress,
): Iterable<Buffer> {
  const { columns, rowCount } = table;
  const codes = columns.map(formatCodeOf);
  const starts = columns.map((_, c) => Buffer.from(`<c r="${columnLetters(c)}`));
  const writers = columns.map((column, c) =>
    wordsOrValues(column, (part) => writerOf(part, styles.indexOf(codes[c]), strings)),
  );
  const writeRow: CellWriter = (out, row) => {
    const rowNumber = Buffer.from(String(row + 2));
    out.bytes(ROW_START);
    out.bytes(rowNumber);
    out.bytes(ROW_OPEN);
    for (let c = 0; c < columns.length; c++) {
      if (isBlank(columns[c], row)) continue;
      out.bytes(starts[c]);
      out.bytes(rowNumber);
      writers[c](out, row);
      out.bytes(CELL_END);
    }
    out.bytes(ROW_END);
  };
  const frame = [headOf(table, codes, styles.length, strings), '</sheetData></worksheet>'] as const;
  return Output.chunks(frame, rowCount, writeRow, progress);
}

export function xlsxOf(sheets: readonly Sheet[], progress: Progress): AsyncIterable<Buffer> {
  const codes = sheets.flatMap(({ table }) => table.columns.map(formatCodeOf));
  const styles = [...new Set([GENERAL, ...codes])];
  const strings = new Strings();
  const share = 0.95 / sheets.length;
  return zipOf([
    ...packageParts(
      styles,
      sheets.map(({ name }) => name),
    ),
    ...sheets.map(({ table }, i) => ({
      name: sheetPart(i),
      content: sheetChunks(table, styles, strings, partOf(progress, i * share, (i + 1) * share)),
    })),
    { name: STRINGS_PART, content: strings.chunks(partOf(progress, 0.95, 1)) },
  ]);
}
