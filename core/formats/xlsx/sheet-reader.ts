import { parseAddress } from '../grid/address.ts';
import { ByteList } from '../grid/byte-list.ts';
import type { Grid } from '../grid/grid.ts';
import { BOOLEAN } from '../grid/kinds.ts';
import { numberIn } from '../grid/plain-number.ts';
import { damaged, MOST_CELLS, pastLimit } from '../limits.ts';
import { GENERAL } from '../spelling/format-code.ts';
import type { XmlHandler } from '../xml/scan-xml.ts';
import type { Tag } from '../xml/tag.ts';
import { appendUnescaped } from './strings.ts';

const MOST_POSITIONS = 16_384;
/** The length of <c><v>1</v></c>. */
const LEAST_CELL_BYTES = 15;
/** So many of a column's formulas are read, to see whether they are all one. */
const FORMULAS_KEPT = 50;

interface SheetContext {
  readonly strings: ByteList;
  /** For each style, its format code. */
  readonly codes: readonly string[];
  readonly sheetBytes: number;
  readonly enoughRows: number;
}

/** Puts the cells of one sheet's XML into a grid. */
export class SheetReader implements XmlHandler {
  private rowNumber = 0;
  private rowIsBare = false;
  private position = -1;
  private type = 'n';
  private style = 0;
  private hasFormula = false;
  private inCells = false;
  private inValue = false;
  private inFormula = false;
  private inGuide = false;
  private readonly value = new ByteList();
  private readonly formula = new ByteList();
  private readonly kinds: number[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly context: SheetContext,
  ) {}

  get isDone(): boolean {
    return this.grid.rowCount >= this.context.enoughRows;
  }

  open(name: string, tag: Tag): void {
    if (!this.inCells) this.openAround(name, tag);
    else if (name === 'c') this.openCell(tag);
    else if (name === 'v' || name === 't') this.inValue = !this.inGuide;
    // Some programs write a value as well as the text that replaces it.
    else if (name === 'is') this.value.clear();
    else if (name === 'f') this.hasFormula = this.inFormula = true;
    else if (name === 'row') this.openRow(tag);
    else if (name === 'rPh') this.inGuide = true;
  }

  close(name: string): void {
    if (this.inValue) this.inValue = false;
    else if (this.inFormula) this.closeFormula();
    else if (!this.inCells) return;
    else if (name === 'c') this.closeCell();
    else if (name === 'row') this.closeRow();
    else if (name === 'rPh') this.inGuide = false;
    else if (name === 'sheetData') this.inCells = false;
  }

  text(bytes: Buffer, start: number, end: number): void {
    if (this.inValue) appendUnescaped(this.value, bytes, start, end);
    else if (this.inFormula) appendUnescaped(this.formula, bytes, start, end);
  }

  private openAround(name: string, tag: Tag): void {
    if (name === 'sheetData') this.inCells = true;
    else if (name === 'col' && tag.isTrue('hidden')) {
      const last = Math.min(tag.integer('max', 0), MOST_POSITIONS);
      for (let n = tag.integer('min', 1); n <= last; n++) this.grid.hiddenColumns.add(n - 1);
    } else if (name === 'mergeCell' || name === 'dimension') {
      const [from, to = from] = (tag.text('ref') ?? '').split(':').map(parseAddress);
      const range = { top: from.row, left: from.column, bottom: to.row, right: to.column };
      if (name === 'mergeCell') this.grid.merges.push(range);
      else this.prepareFor(to.row - from.row, to.column - from.column + 1);
    }
  }

  /** A sheet may claim any size, so it is believed only if it has the bytes for it. */
  private prepareFor(rows: number, columns: number): void {
    const isReal = this.context.sheetBytes > rows * columns * LEAST_CELL_BYTES;
    if (!isReal || this.context.enoughRows < Infinity) return;
    if (rows * columns > MOST_CELLS) throw pastLimit('cells');
    this.grid.reserve(rows + 1);
  }

  private openRow(tag: Tag): void {
    const rowNumber = tag.integer('r', this.rowNumber + 1);
    if (rowNumber <= this.rowNumber) throw damaged('the rows of a sheet are out of order');
    this.rowNumber = rowNumber;
    this.position = -1;
    this.rowIsBare = tag.count <= 1;
    if (tag.isTrue('hidden')) this.grid.hiddenRows.add(rowNumber);
  }

  private closeRow(): void {
    const isFilled = this.grid.endRow(this.rowNumber);
    if (!isFilled && this.rowIsBare) this.grid.addBlankRow(this.rowNumber);
  }

  private openCell(tag: Tag): void {
    let letters = 0;
    if (tag.find('r')) {
      const { bytes, end } = tag;
      for (let at = tag.start; at < end && bytes[at] > 64; at++)
        letters = letters * 26 + (bytes[at] & 31);
    }
    this.position = letters > 0 ? letters - 1 : this.position + 1;
    this.type = tag.text('t') ?? 'n';
    this.style = tag.integer('s', 0);
    this.hasFormula = false;
    this.value.clear();
  }

  private closeCell(): void {
    const { grid, position, type } = this;
    const { bytes, end } = this.value;
    if (end === 0) {
      if (this.hasFormula && type !== 'str') grid.uncalculated++;
    } else if (type === 'n') {
      const number = numberIn(bytes, 0, end);
      if (Number.isFinite(number)) grid.put(position, this.kindOfStyle(), number);
      else grid.putBytes(position, bytes, 0, end);
    } else if (type === 's') this.putShared(numberIn(bytes, 0, end));
    else if (type === 'b')
      grid.put(position, BOOLEAN, Number(/[1t]/i.test(String.fromCharCode(bytes[0]))));
    else grid.putBytes(position, bytes, 0, end);
  }

  /** A formula with no text is shared with the one above it. */
  private closeFormula(): void {
    const { grid, position, rowNumber, formula } = this;
    const written = grid.formulas.get(position) ?? { cells: 0, first: [] };
    grid.formulas.set(position, written);
    written.cells++;
    const { first } = written;
    if (first.length < FORMULAS_KEPT && formula.end > 0) {
      first.push({ text: formula.bytes.toString('utf8', 0, formula.end), rowNumber, cells: 1 });
    } else if (first.length < FORMULAS_KEPT && first.length > 0) first[first.length - 1].cells++;
    formula.clear();
    this.inFormula = false;
  }

  private putShared(index: number): void {
    const { bytes, offsets, length } = this.context.strings;
    if (!(index >= 0 && index < length)) throw damaged('the text of a cell is missing');
    this.grid.putBytes(this.position, bytes, offsets[index], offsets[index + 1]);
  }

  private kindOfStyle(): number {
    const { style } = this;
    return (this.kinds[style] ??= this.grid.kindOfFormat(this.context.codes[style] ?? GENERAL));
  }
}
