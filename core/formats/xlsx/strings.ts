import { ByteList } from '../grid/byte-list.ts';
import { escapeXml, replaceForbidden } from '../xml/entities.ts';
import type { XmlHandler } from '../xml/scan-xml.ts';

const [UNDERSCORE, LETTER_X] = Buffer.from('_x');

/** A workbook writes a character that XML cannot hold as _x001B_. */
export function appendUnescaped(list: ByteList, bytes: Buffer, start: number, end: number): void {
  let at = start;
  while (at < end && !(bytes[at] === UNDERSCORE && bytes[at + 1] === LETTER_X)) at++;
  if (at === end) return list.append(bytes, start, end);
  const text = bytes
    .toString('utf8', start, end)
    .replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const plain = Buffer.from(text);
  list.append(plain, 0, plain.length);
}

export function sharedStringXml(text: string): string {
  const escape = (c: string): string =>
    `_x${c.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  const safe = replaceForbidden(text.replace(/_(?=x[\da-fA-F]{4})/g, escape), escape);
  return `<si><t xml:space="preserve">${escapeXml(safe)}</t></si>`;
}

/** Collects the table of shared strings, each as its runs of text without phonetic guides. */
export class SharedStrings implements XmlHandler {
  readonly list = new ByteList();
  private inText = false;
  private inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.inGuide = true;
    this.inText = name === 't' && !this.inGuide;
  }

  close(name: string): void {
    this.inText = false;
    if (name === 'rPh') this.inGuide = false;
    else if (name === 'si') this.list.close();
  }

  text(bytes: Buffer, start: number, end: number): void {
    if (this.inText) appendUnescaped(this.list, bytes, start, end);
  }
}
