import { partOf, type Progress } from '../../base/progress.ts';
import { isBlank, isoDate } from '../../table/cells.ts';
import type { Column, DateColumn } from '../../table/table.ts';
import { labelWriter, numberWriter, valueOfLabel, wordsOrValues } from '../output/cell-writers.ts';
import { Output, type CellWriter } from '../output/output.ts';
import { formatCodeOf, widthOf, type Sheet } from '../output/sheet.ts';
import { dateSpeller, isoCode } from '../spelling/date-text.ts';
import { SHORT_DATE, SHORT_DATE_TIME } from '../xlsx/built-in-formats.ts';
import { escapeXml, replaceForbidden, XML_DECLARATION } from '../xml/entities.ts';
import { zipOf } from '../zip/write-zip.ts';
import { dataStyleXml } from './data-style.ts';

const MEDIA_TYPE = 'application/vnd.oasis.opendocument.spreadsheet';
const URN = 'urn:oasis:names:tc:opendocument:xmlns';
const NAMESPACES = Object.entries({
  office: 'office',
  style: 'style',
  table: 'table',
  text: 'text',
  number: 'datastyle',
  fo: 'xsl-fo-compatible',
}).map(([prefix, name]) => `xmlns:${prefix}="${URN}:${name}:1.0"`);
const MANIFEST = [
  `${XML_DECLARATION}<manifest:manifest xmlns:manifest="${URN}:manifest:1.0" manifest:version="1.2">`,
  `<manifest:file-entry manifest:full-path="/" manifest:media-type="${MEDIA_TYPE}"/>`,
  ...['styles.xml', 'content.xml'].map(
    (part) => `<manifest:file-entry manifest:full-path="${part}" manifest:media-type="text/xml"/>`,
  ),
  '</manifest:manifest>',
].join('');
const STYLES = `${XML_DECLARATION}<office:document-styles ${NAMESPACES.join(' ')} office:version="1.2"><office:styles></office:styles></office:document-styles>`;
const CELL = '<table:table-cell office:value-type=';
// Some readers take a cell that closes itself for an empty one.
const [ROW_START, ROW_END, BLANK, NUMBER_START, VALUE_END] = [
  '<table:table-row>',
  '</table:table-row>',
  '<table:table-cell/>',
  `${CELL}"float" office:value="`,
  '"></table:table-cell>',
].map((xml) => Buffer.from(xml));
const TAIL = '</office:spreadsheet></office:body></office:document-content>';
const MILLIMETRES_A_CHARACTER = 2;

export function odsText(text: string): string {
  return replaceForbidden(text, () => '\ufffd');
}

function textCell(text: string, attributes = ''): string {
  const paragraphs = escapeXml(odsText(text))
    .replace(/(?<= ) /g, '<text:s/>')
    .replaceAll('\t', '<text:tab/>')
    .replaceAll('\n', '</text:p><text:p>');
  return `${CELL}"string"${attributes}><text:p>${paragraphs}</text:p></table:table-cell>`;
}

function dateWriter({ values, format }: DateColumn): CellWriter {
  const duration = dateSpeller('"PT"hh"H"mm"M"ss.000"S"');
  const value = (time: number): string =>
    format.kind === 'time'
      ? `"time" office:time-value="${duration(time)}`
      : `"date" office:date-value="${isoDate(time, 'datetime').replace(/T00:00:00$/, '')}`;
  return (out, row) => out.text(`${CELL}${value(values[row])}${VALUE_END}`);
}

function writerOf(column: Column): CellWriter {
  if (column.type === 'date') return dateWriter(column);
  if (column.type === 'text') {
    return labelWriter(column, (label) => {
      const value = valueOfLabel(column, label);
      if (value === undefined) return textCell(label);
      if (typeof value === 'number') return `${NUMBER_START}${value}${VALUE_END}`;
      return `${CELL}"boolean" office:boolean-value="${value}"><text:p>${label}</text:p></table:table-cell>`;
    });
  }
  const writeNumber = numberWriter(column.values);
  return (out, row) => {
    out.bytes(NUMBER_START);
    writeNumber(out, row);
    out.bytes(VALUE_END);
  };
}

function stylesOf(column: Column, c: number): string {
  const own = formatCodeOf(column);
  // Excel's short dates have no spelling of their own.
  const isShort = column.type === 'date' && [SHORT_DATE, SHORT_DATE_TIME].includes(own);
  const code = isShort ? isoCode(column) : own;
  const width = `${widthOf(column, code) * MILLIMETRES_A_CHARACTER}mm`;
  const data = column.type === 'text' ? '' : ` style:data-style-name="N${c}"`;
  return [
    data && dataStyleXml(`N${c}`, code),
    `<style:style style:name="ce${c}" style:family="table-cell"${data}/>`,
    `<style:style style:name="co${c}" style:family="table-column"><style:table-column-properties style:column-width="${width}"/></style:style>`,
  ].join('');
}

function headOf(columns: readonly Column[]): string {
  return [
    `${XML_DECLARATION}<office:document-content ${NAMESPACES.join(' ')} office:version="1.2">`,
    '<office:automatic-styles>',
    ...columns.map(stylesOf),
    '<style:style style:name="head" style:family="table-cell"><style:text-properties fo:font-weight="bold"/></style:style>',
    `</office:automatic-styles><office:body><office:spreadsheet>`,
  ].join('');
}

/** Columns are numbered through the whole workbook, and this sheet's start at `firstColumn`. */
function sheetHeadOf({ name, table: { columns } }: Sheet, firstColumn: number): string {
  return [
    `<table:table table:name="${escapeXml(name)}">`,
    ...columns
      .map((_, c) => firstColumn + c)
      .map(
        (c) =>
          `<table:table-column table:style-name="co${c}" table:default-cell-style-name="ce${c}"/>`,
      ),
    ROW_START,
    ...columns.map(({ name }) => textCell(name, ' table:style-name="head"')),
    ROW_END,
  ].join('');
}

function rowWriterOf(columns: readonly Column[]): CellWriter {
  const writers = columns.map((column) => wordsOrValues(column, writerOf));
  return (out, row) => {
    out.bytes(ROW_START);
    for (let c = 0; c < columns.length; c++) {
      if (isBlank(columns[c], row)) out.bytes(BLANK);
      else writers[c](out, row);
    }
    out.bytes(ROW_END);
  };
}

function* contentOf(sheets: readonly Sheet[], progress: Progress): Generator<Buffer> {
  yield Buffer.from(headOf(sheets.flatMap(({ table }) => table.columns)));
  let firstColumn = 0;
  for (const [i, sheet] of sheets.entries()) {
    const { columns, rowCount } = sheet.table;
    const frame = [sheetHeadOf(sheet, firstColumn), '</table:table>'] as const;
    const own = partOf(progress, i / sheets.length, (i + 1) / sheets.length);
    yield* Output.chunks(frame, rowCount, rowWriterOf(columns), own);
    firstColumn += columns.length;
  }
  yield Buffer.from(TAIL);
}

export function odsOf(sheets: readonly Sheet[], progress: Progress): AsyncIterable<Buffer> {
  return zipOf([
    { name: 'mimetype', content: MEDIA_TYPE },
    { name: 'META-INF/manifest.xml', content: MANIFEST },
    { name: 'styles.xml', content: STYLES },
    { name: 'content.xml', content: contentOf(sheets, progress) },
  ]);
}
