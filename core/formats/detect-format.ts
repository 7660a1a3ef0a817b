import { datasetFormatOf } from './dataset/signatures.ts';
import type { DatasetFormat } from './source.ts';
import { InputError } from '../base/errors.ts';
import { decodeAll } from './text/decoders.ts';
import { wideEncodingOf } from './text/encoding.ts';

/** What a file is, going by its first bytes. A zip may hold an xlsx, xlsb or ods workbook. */
export type Container = 'zip' | 'xls' | 'text';

const STRANGERS: readonly [RegExp, string][] = [
  [/^%PDF-/, 'a PDF document'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture'],
  [/^(\p{Cc}\x8b|7z\xbc\xaf|Rar!.|\xfd7zXZ|BZh\d1AY)/su, 'a compressed archive'],
  [/^SQLite format 3/, 'a database'],
  [/^\{\\rtf/, 'a text document'],
];
const MARKUP: readonly [RegExp, string][] = [
  [/^<(!doctype html|html|head|body|table|meta|div)[\s>]/i, 'a web page (HTML)'],
  [/^<\?xml/, 'an XML document'],
  [/^(\[\s*)?\{\s*"[^"]*"\s*:|^\[\s*\[/, 'a JSON document'],
];

export function notASpreadsheet(what: string): InputError {
  return new InputError(
    `This file is ${what}, not a spreadsheet. Save the table as xlsx or CSV from the program that made it.`,
  );
}

function isBinary(text: string): boolean {
  const isControl = (c: string): boolean => c < ' ' && !'\t\n\r\f\x1b'.includes(c);
  // Zeros alone are the padding of fixed-width exports.
  const controls = [...text].filter(isControl);
  const others = controls.filter((c) => c !== '\0').length;
  return others > 1 + text.length / 50 || controls.length > text.length * 0.8;
}

export function containerOf(head: Buffer): Container | DatasetFormat {
  if (head.length === 0) {
    throw new InputError('The file is empty. Check that it was saved or copied in full.');
  }
  const hex = head.toString('hex', 0, 4);
  if (['504b0304', '504b0506', '504b0708'].includes(hex)) return 'zip';
  if (hex === 'd0cf11e0' || /^09(00|02|04|08)..00$/.test(hex)) return 'xls';
  const dataset = datasetFormatOf(head);
  if (dataset) return dataset;

  const bytes = head.toString('latin1');
  const text = decodeAll(head, wideEncodingOf(head) ?? 'utf-8').trimStart();
  if (text.startsWith('<') && text.includes('urn:schemas-microsoft-com:office:spreadsheet')) {
    return 'xls';
  }
  const stranger =
    STRANGERS.find(([pattern]) => pattern.test(bytes)) ??
    MARKUP.find(([pattern]) => pattern.test(text));
  if (stranger) throw notASpreadsheet(stranger[1]);
  if (isBinary(text)) throw notASpreadsheet('binary data of an unknown kind');
  return 'text';
}
