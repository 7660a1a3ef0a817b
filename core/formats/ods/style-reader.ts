import { GENERAL, literalCode } from '../spelling/format-code.ts';
import type { XmlHandler } from '../xml/scan-xml.ts';
import type { Tag } from '../xml/tag.ts';

const DATA_STYLE = /^(number|currency|percentage|date|time|text)-style$/;
const LETTERS = new Map(
  Object.entries({ day: 'd', month: 'm', hours: 'h', minutes: 'm', seconds: 's' }),
);

interface DataStyle {
  /** Its own section, which comes last. A text style's is for text, so it stays empty. */
  code: string;
  readonly isText: boolean;
  /** The styles of the sections before it: for positive numbers, negative ones and zero. */
  readonly earlier: string[];
}

function digitsCode(tag: Tag): string {
  if (!tag.find('decimal-places') && !tag.isTrue('grouping')) {
    const width = tag.integer('min-integer-digits', 1);
    return width > 1 ? '0'.repeat(Math.min(width, 30)) : GENERAL;
  }
  const whole = '0'.repeat(Math.min(30, tag.integer('min-integer-digits', 1)) || 1);
  return (tag.isTrue('grouping') ? '#,##0' : whole) + decimalsCode(tag);
}

function decimalsCode(tag: Tag): string {
  const decimals = Math.min(30, tag.integer('decimal-places', 0));
  return decimals > 0 ? `.${'0'.repeat(decimals)}` : '';
}

/** One element of a data style as a piece of a format code. */
function pieceOf(name: string, tag: Tag): string {
  const isLong = tag.text('style') === 'long';
  if (name === 'number') return digitsCode(tag);
  if (name === 'scientific-number') return `0${decimalsCode(tag)}E+00`;
  if (name === 'am-pm') return 'AM/PM';
  if (name === 'year') return isLong ? 'yyyy' : 'yy';
  if (name === 'day-of-week') return isLong ? 'dddd' : 'ddd';
  const width = (isLong ? 2 : 1) + (tag.isTrue('textual') ? 2 : 0);
  return (LETTERS.get(name) ?? '').repeat(width) + (name === 'seconds' ? decimalsCode(tag) : '');
}

/** Collects the styles of an OpenDocument file, with its data styles as format codes. */
export class StyleReader implements XmlHandler {
  readonly hiddenTables = new Set<string>();
  private readonly dataStyles = new Map<string, DataStyle>();
  private readonly cellStyles = new Map<string, { data?: string; parent?: string }>();
  private current: DataStyle | undefined;
  private styleName = '';
  private isPercent = false;
  private isElapsed = false;
  private inLiteral = false;

  /** The format code of a cell style, if it has one. */
  codeOf(styleName: string): string | undefined {
    const style = this.cellStyles.get(styleName);
    const name = style?.data ?? this.cellStyles.get(style?.parent ?? '')?.data;
    const data = this.dataStyles.get(name ?? '');
    if (!data) return undefined;
    const sections = [...data.earlier.map((each) => this.dataStyles.get(each)?.code), data.code];
    return sections.filter(Boolean).join(';') || undefined;
  }

  open(name: string, tag: Tag): void {
    if (DATA_STYLE.test(name)) {
      this.current = { code: '', isText: name === 'text-style', earlier: [] };
      this.dataStyles.set(tag.text('name') ?? '', this.current);
      this.isPercent = name === 'percentage-style';
      this.isElapsed = tag.text('truncate-on-overflow') === 'false';
    } else if (this.current) {
      this.inLiteral = !this.current.isText && (name === 'text' || name === 'currency-symbol');
      if (name === 'map') this.current.earlier.push(tag.text('apply-style-name') ?? '');
      const piece = pieceOf(name, tag);
      this.current.code += this.isElapsed && name === 'hours' ? `[${piece}]` : piece;
    } else if (name === 'style') {
      this.styleName = tag.text('name') ?? '';
      const [data, parent] = [tag.text('data-style-name'), tag.text('parent-style-name')];
      if (tag.text('family') === 'table-cell')
        this.cellStyles.set(this.styleName, { data, parent });
    } else if (name === 'table-properties' && tag.text('display') === 'false') {
      this.hiddenTables.add(this.styleName);
    }
  }

  close(name: string): void {
    this.inLiteral = false;
    if (DATA_STYLE.test(name)) this.current = undefined;
  }

  text(bytes: Buffer, start: number, end: number): void {
    if (!this.current || !this.inLiteral) return;
    const text = bytes.toString('utf8', start, end);
    const isBare = /^[-/.,:() ]*$/.test(text) || (this.isPercent && text.trim() === '%');
    this.current.code += isBare ? text : literalCode(text);
  }
}
