import { Carry } from '../disk/carry.ts';
import { TextPool } from '../grid/text-pool.ts';
import { damaged, MOST_FIELD_BYTES } from '../limits.ts';
import { unescapeXml } from './entities.ts';
import { INCOMPLETE, Tag } from './tag.ts';

const [SPACE, BANG, AMPERSAND, SLASH, COLON, LESS, GREATER, QUESTION] = Buffer.from(' !&/:<>?');
const CDATA = '<![CDATA[';

/** Hears of a document's elements, by their names without a prefix. */
export interface XmlHandler {
  open(name: string, tag: Tag): void;
  close?(name: string): void;
  /** UTF-8 with entities resolved. The bytes last only as long as the call. */
  text?(bytes: Buffer, start: number, end: number): void;
  /** Set once the rest of the document is of no interest. */
  readonly isDone?: boolean;
}

/** Scans bytes, a chunk at a time: a full sheet is longer than a string can be. */
class Scanner {
  readonly rest = new Carry();
  depth = 0;
  private readonly tag = new Tag();
  private readonly namePool = new TextPool();
  private readonly names: string[] = [];

  constructor(private readonly handler: XmlHandler) {}

  push(chunk: Buffer): void {
    const bytes = this.rest.join(chunk);
    const { length } = bytes;
    this.tag.bytes = bytes;
    let at = 0;
    while (at < length) {
      let next = at;
      let hasEntity = false;
      for (; next < length && bytes[next] !== LESS; next++) hasEntity ||= bytes[next] === AMPERSAND;
      if (next + 1 >= length) break;
      if (next > at) this.text(bytes, at, next, hasEntity);
      at = next;
      const isSpecial = bytes[at + 1] === BANG || bytes[at + 1] === QUESTION;
      next = isSpecial ? this.special(bytes, at) : this.element(bytes, at);
      if (next === INCOMPLETE) break;
      at = next;
    }
    this.rest.keep(at);
  }

  private text(bytes: Buffer, start: number, end: number, hasEntity: boolean): void {
    // Resolving an entity never lengthens the text, so it can be done in place.
    if (hasEntity) {
      const text = unescapeXml(bytes.toString('utf8', start, end));
      end = start + bytes.write(text, start, end - start);
    }
    this.handler.text?.(bytes, start, end);
  }

  private element(bytes: Buffer, at: number): number {
    const isClosing = bytes[at + 1] === SLASH;
    let start = at + (isClosing ? 2 : 1);
    let end = start;
    for (; end < bytes.length; end++) {
      const byte = bytes[end];
      if (byte === GREATER || byte <= SPACE || byte === SLASH) break;
      if (byte === COLON) start = end + 1;
    }
    const last = this.tag.scan(bytes, end);
    if (last === INCOMPLETE) return INCOMPLETE;
    const name =
      end - start === 1 ? String.fromCharCode(bytes[start]) : this.name(bytes, start, end);
    if (!isClosing) {
      this.depth++;
      this.handler.open(name, this.tag);
    }
    if (isClosing || bytes[last - 1] === SLASH) {
      this.depth--;
      this.handler.close?.(name);
    }
    return last + 1;
  }

  private name(bytes: Buffer, start: number, end: number): string {
    const id = this.namePool.add(bytes, start, end);
    return (this.names[id] ??= this.namePool.text(id));
  }

  /** A comment, a declaration or a run of literal text. */
  private special(bytes: Buffer, at: number): number {
    const opening = bytes.toString('latin1', at, at + CDATA.length);
    const ending = opening === CDATA ? ']]>' : opening.startsWith('<!--') ? '-->' : '>';
    const end = bytes.indexOf(ending, at);
    if (end < 0) return INCOMPLETE;
    if (opening === CDATA) this.handler.text?.(bytes, at + CDATA.length, end);
    return end + ending.length;
  }
}

export async function scanXml(chunks: AsyncIterable<Buffer>, handler: XmlHandler): Promise<void> {
  const scanner = new Scanner(handler);
  for await (const chunk of chunks) {
    scanner.push(chunk);
    if (handler.isDone) return;
    if (scanner.rest.length > MOST_FIELD_BYTES) throw damaged('it holds an endless value');
  }
  if (scanner.depth !== 0) throw damaged('a part of the workbook stops in the middle');
}
