import { DAY_MS } from '../../table/table.ts';
import { ByteList } from '../grid/byte-list.ts';
import type { Grid } from '../grid/grid.ts';
import { BOOLEAN, NATIVE, TEXT } from '../grid/kinds.ts';
import { numberIn } from '../grid/plain-number.ts';
import { MOST_CELLS, pastLimit } from '../limits.ts';
import { GENERAL } from '../spelling/format-code.ts';
import { timeToSerial } from '../spelling/serial-date.ts';
import type { XmlHandler } from '../xml/scan-xml.ts';
import type { Tag } from '../xml/tag.ts';
import type { StyleReader } from './style-reader.ts';

const MOST_POSITIONS = 16_384;
const SPACING = new Map(Object.entries({ s: ' ', tab: '\t', 'line-break': '\n' }));
const DURATION = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;
/** Such as #DIV/0!, #¡VALOR! or Err:502, in the language of the program that saved the file. */
const ERROR_SHOWN = /^(#[\p{L}¡¿]|\p{L}+ ?:\d{3}$)/u;

interface Cell {
  readonly position: number;
  readonly repeat: number;
  kind: number;
  /** For text, its run in the row's texts. */
  value: number;
}

const isHiddenBy = (tag: Tag): boolean => (tag.text('visibility') ?? 'visible') !== 'visible';

function daysOf(duration: string): number {
  const [, sign, ...parts] = DURATION.exec(duration) ?? [];
  const [days, hours, minutes, seconds] = parts.map((part) => Number(part ?? 0));
  return (sign ? -1 : 1) * (days + (((hours * 60 + minutes) * 60 + seconds) * 1000) / DAY_MS);
}

/** Puts the cells of one table of content.xml into a grid. */
export class TableReader implements XmlHandler {
  private depth = 0;
  /** Of the cell whose text is being gathered. */
  private cellDepth = Infinity;
  /** Comments and drawings lie deeper in a cell than its own paragraphs do. */
  private skipDepth = Infinity;
  /** A table that lies deeper is a drawing's or a link's, and no sheet. */
  private sheetDepth = -1;
  private table = -1;
  private rowNumber = 0;
  private position = 0;
  private row = { repeat: 1, isHidden: false, isBare: true };
  private cells: Cell[] = [];
  private paragraphs = 0;
  private readonly texts = new ByteList();
  private readonly columnStyles: (string | undefined)[] = [];
  private readonly kinds = new Map<string, number>();

  constructor(
    private readonly grid: Grid,
    private readonly styles: StyleReader,
    private readonly index: number,
    private readonly enoughRows: number,
  ) {}

  get isDone(): boolean {
    return this.grid.rowCount >= this.enoughRows || this.table > this.index;
  }

  open(name: string, tag: Tag): void {
    if (++this.depth > this.skipDepth) return;
    if (this.depth > this.cellDepth) this.openInCell(name, tag);
    else if (name === 'spreadsheet' && this.sheetDepth < 0) this.sheetDepth = this.depth + 1;
    else if (name === 'table' && this.depth === this.sheetDepth) this.table++;
    else if (name === 'table') this.skipDepth = this.depth;
    else if (this.table !== this.index) return;
    else if (name === 'table-cell' || name === 'covered-table-cell') this.openCell(name, tag);
    else if (name === 'table-row') this.openRow(tag);
    else if (name === 'table-column') this.addColumns(tag);
  }

  close(name: string): void {
    const isSkipped = this.depth > this.skipDepth;
    if (this.depth === this.skipDepth) this.skipDepth = Infinity;
    if (this.depth === this.cellDepth) {
      this.cellDepth = Infinity;
      this.closeCell();
    } else if (name === 'table-row' && this.table === this.index && !isSkipped) this.closeRow();
    this.depth--;
  }

  text(bytes: Buffer, start: number, end: number): void {
    const inParagraph = this.depth > this.cellDepth && this.depth < this.skipDepth;
    if (inParagraph) this.texts.append(bytes, start, end);
  }

  private addColumns(tag: Tag): void {
    const repeat = tag.integer('number-columns-repeated', 1);
    const isHidden = isHiddenBy(tag);
    const style = tag.text('default-cell-style-name');
    for (let i = 0; i < repeat && this.columnStyles.length < MOST_POSITIONS; i++) {
      if (isHidden) this.grid.hiddenColumns.add(this.columnStyles.length);
      this.columnStyles.push(style);
    }
  }

  private openRow(tag: Tag): void {
    this.row = {
      repeat: tag.integer('number-rows-repeated', 1),
      isHidden: isHiddenBy(tag),
      isBare: tag.count === 0,
    };
    this.position = 0;
    this.cells = [];
    this.texts.clear();
  }

  private closeRow(): void {
    const { grid, row } = this;
    const last = this.rowNumber + row.repeat;
    const filled = this.cells.reduce(
      (sum, { kind, repeat }) => sum + (kind === TEXT ? 0 : repeat),
      0,
    );
    if (filled * row.repeat > MOST_CELLS) throw pastLimit('cells');
    while (this.rowNumber < last && !this.isDone) {
      this.putCells();
      if (!grid.endRow(++this.rowNumber)) {
        if (row.isBare) grid.addBlankRow(this.rowNumber);
        break;
      }
      if (row.isHidden) grid.hiddenRows.add(this.rowNumber);
    }
    this.rowNumber = last;
  }

  private putCells(): void {
    const { grid, texts } = this;
    for (const { position, repeat, kind, value } of this.cells) {
      for (let at = position; at < Math.min(position + repeat, MOST_POSITIONS); at++) {
        if (kind !== TEXT) grid.put(at, kind, value);
        else grid.putBytes(at, texts.bytes, texts.offsets[value], texts.offsets[value + 1]);
      }
    }
  }

  private openCell(name: string, tag: Tag): void {
    const { position } = this;
    const repeat = tag.integer('number-columns-repeated', 1);
    this.position += repeat;
    this.skipDepth = this.depth;
    if (name !== 'table-cell') return;
    const bottom = this.rowNumber + tag.integer('number-rows-spanned', 1);
    const right = position + tag.integer('number-columns-spanned', 1) - 1;
    const top = this.rowNumber + 1;
    if (bottom > top || right > position)
      this.grid.merges.push({ top, left: position, bottom, right });

    const [kind, value] = this.valueOf(tag, position);
    const isText = !Number.isFinite(value);
    this.cells.push({ position, repeat, kind: isText ? TEXT : kind, value });
    if (isText || value === 0) {
      this.cellDepth = this.depth;
      this.skipDepth = Infinity;
      this.paragraphs = 0;
    }
  }

  /** OpenOffice and older LibreOffice store a formula that failed as 0, and only show the error. */
  private closeCell(): void {
    const { texts } = this;
    const cell = this.cells[this.cells.length - 1];
    const run = texts.close();
    const shown = (): string => texts.bytes.toString('utf8', texts.offsets[run], texts.end);
    if (cell.kind !== TEXT && !ERROR_SHOWN.test(shown())) return;
    cell.kind = TEXT;
    cell.value = run;
  }

  private valueOf(tag: Tag, position: number): [kind: number, value: number] {
    const style = (): string => tag.text('style-name') ?? this.columnStyles[position] ?? '';
    if (tag.find('value')) {
      const value = numberIn(tag.bytes, tag.start, tag.end);
      if (/^of:=(TRUE|FALSE)\(\)$/.test(tag.text('formula') ?? '')) return [BOOLEAN, value];
      return tag.text('value-type') === 'string'
        ? [TEXT, NaN]
        : [this.kindOf(style(), GENERAL), value];
    }
    if (tag.find('boolean-value')) return [BOOLEAN, Number(tag.isTrue('boolean-value'))];
    const date = tag.text('date-value');
    if (date !== undefined) {
      const time = Date.parse(/T[\d:.]+$/.test(date) ? `${date}Z` : date);
      return [this.kindOf(style(), 'yyyy-mm-dd'), timeToSerial(time)];
    }
    const time = tag.text('time-value');
    return time === undefined ? [TEXT, NaN] : [this.kindOf(style(), 'hh:mm:ss'), daysOf(time)];
  }

  /** A date stays a date even where its style shows a number. */
  private kindOf(style: string, usual: string): number {
    const { grid } = this;
    let kind = this.kinds.get(style + usual);
    if (kind === undefined) {
      kind = grid.kindOfFormat(this.styles.codeOf(style) ?? usual);
      const isNumber = grid.formats[kind - NATIVE].shows === 'number';
      if (isNumber && usual !== GENERAL) kind = grid.kindOfFormat(usual);
      this.kinds.set(style + usual, kind);
    }
    return kind;
  }

  private openInCell(name: string, tag: Tag): void {
    const isOutermost = this.depth === this.cellDepth + 1;
    if ((isOutermost && name !== 'p') || name === 'annotation') {
      this.skipDepth = this.depth;
      return;
    }
    const spacing = isOutermost && this.paragraphs++ > 0 ? '\n' : SPACING.get(name);
    if (spacing === undefined) return;
    const bytes = Buffer.from(spacing.repeat(Math.min(tag.integer('c', 1), MOST_POSITIONS)));
    this.texts.append(bytes, 0, bytes.length);
  }
}
