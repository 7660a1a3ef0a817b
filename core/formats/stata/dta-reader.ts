import { InputError } from '../../base/errors.ts';
import { ByteReader } from '../dataset/byte-reader.ts';

const RELEASES = [113, 114, 115, 117, 118, 119, 120, 121];

/** From Stata 13 on, each section lies between tags. Before, the same sections had none. */
export class DtaReader extends ByteReader {
  release = 0;

  get hasTags(): boolean {
    return this.release >= 117;
  }

  async readRelease(): Promise<void> {
    const tagged = await this.accept('<stata_dta><header><release>');
    const head = await this.bytes(tagged ? 3 : 4);
    this.release = tagged ? Number(head.toString('latin1')) : head[0];
    if (this.release > 121 && this.release < 200) {
      throw new InputError(
        `The file is in Stata’s format ${this.release}, which is too new. Save it with “saveold, version(14)”.`,
      );
    }
    if (!RELEASES.includes(this.release) || tagged !== this.hasTags) throw this.fault();
    await this.expect('</release><byteorder>');
    const order = tagged ? (await this.fields(3)).text(3) : [undefined, 'MSF', 'LSF'][head[1]];
    if (order !== 'LSF' && order !== 'MSF') throw this.fault();
    this.isLittleEndian = order === 'LSF';
    await this.expect('</byteorder>');
  }

  /** Reads the text if it comes next. */
  async accept(text: string): Promise<boolean> {
    const isNext = (await this.peek(text.length)).toString('latin1') === text;
    if (isNext) this.skip(text.length);
    return isNext;
  }

  async expect(tags: string): Promise<void> {
    if (!this.hasTags) return;
    if ((await this.fields(tags.length)).text(tags.length) !== tags) throw this.fault();
  }

  async section<T>(tag: string, read: () => Promise<T> | T): Promise<T> {
    await this.expect(`<${tag}>`);
    const content = await read();
    await this.expect(`</${tag}>`);
    return content;
  }
}
