import { InputError } from '../../base/errors.ts';
import { count } from '../../wording/text.ts';
import { Carry } from '../disk/carry.ts';
import type { Grid } from '../grid/grid.ts';
import { MOST_FIELD_BYTES, pastLimit } from '../limits.ts';
import { escapeLength, unguardedInside } from './formula-guard.ts';

const [LF, CR, SPACE, QUOTE, APOSTROPHE, EQUALS] = Buffer.from('\n\r "\'=');
const MOST_FIELDS = 2 ** 16 - 1;
const INCOMPLETE = -1;

/**
 * Splits UTF-8 text into the cells of a grid, a chunk at a time. It works on bytes because a
 * parser that makes a string of every cell, as papaparse does, needs longer
 * to split a large file than this needs to split and type it.
 */
export class Tokenizer {
  private readonly rest = new Carry();
  private rowNumber = 1;
  private position = 0;
  private afterReturn = false;
  private wasQuoted = false;
  private readonly separator: number;

  constructor(
    private readonly grid: Grid,
    separator: string,
    /** The file is a release, whose labels may have guards inside. */
    private readonly isGuarded = false,
  ) {
    this.separator = separator.charCodeAt(0);
  }

  push(chunk: Buffer): void {
    this.split(this.rest.join(chunk));
    if (this.rest.length > MOST_FIELD_BYTES) throw this.openQuote();
  }

  /** How many rows have ended, blank ones included; null in the middle of one. */
  get wholeRows(): number | null {
    return this.rest.length > 0 || this.position > 0 || this.afterReturn
      ? null
      : this.rowNumber - 1;
  }

  /** Passes over rows that reached the grid by another way. */
  skipRows(rows: number): void {
    this.rowNumber += rows;
  }

  end(): void {
    if (this.rest.length > 0 || this.position > 0) this.push(Buffer.from('\n'));
    if (this.rest.length > 0) throw this.openQuote();
  }

  private split(bytes: Buffer): void {
    const { separator, grid } = this;
    const { length } = bytes;
    let next = 0;
    while (next < length) {
      if (this.afterReturn) {
        this.afterReturn = false;
        if (bytes[next] === LF) next++;
        continue;
      }
      let start = next;
      while (start < length && bytes[start] === SPACE) start++;
      const isQuoted = start < length && bytes[start] === QUOTE;
      let end = isQuoted ? closingQuote(bytes, start) : start;
      if (end === INCOMPLETE) break;
      const close = end;
      for (; end < length; end++) {
        const byte = bytes[end];
        if (byte === separator || byte === LF || byte === CR) break;
      }
      if (end === length) break;

      if (isQuoted) this.putQuoted(bytes, start, close, end);
      else if (bytes[start] === APOSTROPHE || bytes[start] === EQUALS) this.put(bytes, start, end);
      else grid.putBytes(this.position, bytes, start, end);
      if (++this.position > MOST_FIELDS) throw pastLimit('columns');
      if (bytes[end] === LF || bytes[end] === CR) this.endRow(bytes[end]);
      next = end + 1;
    }
    this.rest.keep(next);
  }

  private putQuoted(bytes: Buffer, open: number, close: number, end: number): void {
    this.wasQuoted = true;
    let after = close + 1;
    while (after < end && bytes[after] <= SPACE) after++;
    if (after < end) {
      // "Big" Joe is a value with quotes in it, unless the quote swallowed whole lines.
      const inside = bytes.subarray(open, close);
      if (inside.includes(LF) || inside.includes(CR)) throw this.openQuote();
      this.put(bytes, open, end);
      return;
    }
    let to = open + 1;
    for (let from = to; from < close; from += bytes[from] === QUOTE ? 2 : 1)
      bytes[to++] = bytes[from];
    if (this.isGuarded && bytes.subarray(open + 2, to).includes(APOSTROPHE))
      to = open + 1 + bytes.write(unguardedInside(bytes.toString('utf8', open + 1, to)), open + 1);
    this.put(bytes, open + 1, to);
  }

  private put(bytes: Buffer, start: number, end: number): void {
    // ="007" is how exports keep Excel from dropping the zeros.
    const isWrapped =
      bytes[start] === EQUALS && /^="\d+"$/.test(bytes.toString('latin1', start, end));
    if (isWrapped) this.grid.putBytes(this.position, bytes, start + 2, end - 1);
    else this.grid.putBytes(this.position, bytes, start + escapeLength(bytes, start, end), end);
  }

  private endRow(lineEnd: number): void {
    const isFilled = this.grid.endRow(this.rowNumber, this.position);
    if (!isFilled && (this.position > 1 || this.wasQuoted)) this.grid.addBlankRow(this.rowNumber);
    this.rowNumber++;
    this.position = 0;
    this.wasQuoted = false;
    this.afterReturn = lineEnd === CR;
  }

  private openQuote(): InputError {
    return new InputError(
      `Row ${count(this.rowNumber)} has a value that never ends: a quotation mark (") is not closed, or the file is cut short (truncated). Mend that row, or export the file again.`,
    );
  }
}

function closingQuote(bytes: Buffer, open: number): number {
  for (let at = open + 1; at + 1 < bytes.length; at++) {
    if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
  }
  return INCOMPLETE;
}
