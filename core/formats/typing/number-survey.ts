import type { NumberFormat } from '../../table/table.ts';
import { cellText } from '../grid/cell-text.ts';
import { COMMA, decimalsOfKind, EMPTY, isPlain, NATIVE, POINT, TEXT } from '../grid/kinds.ts';
import type { DecimalMark } from '../reading-options.ts';
import { GENERAL } from '../spelling/format-code.ts';
import { isCode, parseNumber } from '../spelling/parse-number.ts';
import type { Cells } from './cells.ts';
import type { Evidence } from './convention.ts';
import { unitOf } from './unit.ts';
import { isUsual, usualPadding } from './usual-spelling.ts';
import { Votes } from './votes.ts';

const MARKS = ['.', ','] as const;
const WHOLE_NUMBERS_THAT_TELL = 3;

/** With three decimals, such a number could as well be a whole one with a thousands separator. */
function couldBeGrouped(value: number): boolean {
  return Math.abs(value) >= 1 && Math.abs(value) < 1000;
}

function hasNegativeZero(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] === 0 && 1 / values[i] < 0) return true;
  return false;
}

/** As 1,3 is, where a survey tool lists the answers that were ticked. */
function isRisingPair(value: number): boolean {
  return value >= 1 && Math.round((value % 1) * 10) > value;
}

/** How the cells are spelled if one of the marks is the decimal mark. */
class Spelling {
  readonly decimals = new Votes<number>();
  readonly thousands = new Votes<string>();
  /** By position in the column's texts. */
  values: Float64Array | undefined;
}

/** What a column would hold if it were read as numbers. */
export class NumberSurvey {
  /** Cells that are numbers. */
  fit = 0;
  /** Those of them that reading as a number would spoil, such as 007. */
  codes = 0;
  readonly units = new Votes<string>();
  /** Cells that can be read under one decimal mark only. */
  readonly marks = new Votes<DecimalMark>();
  private example: string | undefined;
  private inBrackets = 0;
  private readonly prefixes = new Votes<string>();
  private readonly suffixes = new Votes<string>();
  private readonly formatCodes = new Votes<string>();
  private readonly spellings = { '.': new Spelling(), ',': new Spelling() };
  private readonly unit: string;

  /** `nativeKinds` are the kinds of the workbook's own numbers, as against its dates. */
  constructor(
    private readonly cells: Cells,
    private readonly nativeKinds: readonly number[],
  ) {
    this.unit = unitOf(cells);
    for (const kind of cells.kindsIn(POINT, NATIVE)) this.addPlain(kind);
    for (const kind of nativeKinds) this.addNative(kind);
  }

  /** Returns whether the text is a number. */
  addText(text: string, count: number, id: number): boolean {
    const hasUnit = this.unit !== '' && text.endsWith(this.unit);
    const number = parseNumber(hasUnit ? text.slice(0, -this.unit.length) : text);
    if (!number) return false;
    const { '.': point, ',': comma } = number.readings;
    this.fit += count;
    if (isCode(text)) this.codes += count;
    if (!point || !comma) this.marks.add(point ? '.' : ',', count);
    else if (point.value !== comma.value) this.example ??= text;
    for (const mark of MARKS) {
      const reading = number.readings[mark] ?? point ?? comma;
      if (!reading) continue;
      (this.spellings[mark].values ??= this.cells.numberForEachText())[id] = reading.value;
      this.spellings[mark].decimals.add(reading.decimals, count);
      if (reading.thousands) this.spellings[mark].thousands.add(reading.thousands, count);
    }
    this.prefixes.add(number.prefix, count);
    this.suffixes.add(number.suffix, count);
    this.units.add((number.prefix + number.suffix).trim(), count);
    if (number.inBrackets) this.inBrackets += count;
    return true;
  }

  get evidence(): Evidence<DecimalMark> {
    const { example } = this;
    const mark = example?.includes(',') ? ',' : '.';
    // Beside 49 and 950, and with never a 2.5 among them, 1.386 is hardly a decimal.
    const hasWholes = this.spellings[mark].decimals.of(0) >= WHOLE_NUMBERS_THAT_TELL;
    const shown = this.marks.winner;
    const cells = shown && this.marks.of(shown);
    return { shown, cells, example, doubted: example && hasWholes ? mark : undefined };
  }

  /** Whether every cell such as 1,3 could be two answers rather than a number with a decimal. */
  mayBeLists(): boolean {
    const pairs = this.cells.kindCounts[COMMA + 1];
    const rising = this.cells.count(COMMA + 1, isRisingPair);
    return pairs > 0 && rising === pairs && this.marks.of('.') === 0;
  }

  /** NaN for a cell that is no number. */
  values(mark: DecimalMark, withDates = false): Float64Array {
    const { rows, column } = this.cells;
    const { kinds, values } = column;
    const textValues = this.spellings[mark].values;
    const grouped = (mark === '.' ? COMMA : POINT) + 3;
    const isNumber = this.cells.kindCounts.map((_, kind) =>
      Number(isPlain(kind) || this.nativeKinds.includes(kind) || (withDates && kind >= NATIVE)),
    );
    const areAsStored = this.cells
      .kindsIn(EMPTY)
      .every((kind) => isNumber[kind] && kind !== grouped);
    const stored = areAsStored ? this.cells.storedValues() : undefined;
    if (stored && !hasNegativeZero(stored)) return stored;

    const numbers = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const kind = kinds[rows[i]];
      const value = values[rows[i]];
      // Adding zero turns -0 into 0.
      if (kind === grouped && couldBeGrouped(value)) numbers[i] = Math.round(value * 1000);
      else if (isNumber[kind]) numbers[i] = value + 0;
      else numbers[i] = kind === TEXT ? (textValues?.[value] ?? NaN) + 0 : NaN;
    }
    return numbers;
  }

  format(mark: DecimalMark, values: Float64Array): NumberFormat {
    const code = this.formatCodes.winner;
    if (code !== undefined && this.formatCodes.of(code) * 2 >= this.fit) {
      return code === GENERAL || code === '@' ? {} : { code };
    }
    const { decimals, thousands } = this.spellings[mark];
    const percent = this.suffixes.winner?.endsWith('%');
    const scale = percent ? 100 : 1;
    const isLarge = (value: number): boolean => Math.abs(value) * scale >= 1000;
    const format = {
      padDecimals: usualPadding(decimals, values, scale),
      thousands: isUsual(thousands.total, values, isLarge) && thousands.winner,
      prefix: this.prefixes.winner,
      suffix: this.unit || (!percent && this.suffixes.winner),
      percent,
      negativeInBrackets: isUsual(this.inBrackets, values, (value) => value < 0),
    };
    return Object.fromEntries(Object.entries(format).filter(([, value]) => value));
  }

  private addPlain(kind: number): void {
    const { cells } = this;
    const count = cells.kindCounts[kind];
    const decimals = decimalsOfKind(kind);
    const [mark, otherMark] = kind < COMMA ? MARKS : ([',', '.'] as const);
    const open = decimals === 3 ? cells.count(kind, couldBeGrouped) : 0;
    const row = open > 0 ? cells.find(kind, couldBeGrouped) : undefined;
    if (row !== undefined) this.example ??= cellText(cells.grid, cells.column, row);
    this.fit += count;
    if (decimals > 0) this.marks.add(mark, count - open);
    this.spellings[mark].decimals.add(decimals, count);
    this.spellings[otherMark].decimals.add(decimals, count - open);
    this.spellings[otherMark].decimals.add(0, open);
    this.spellings[otherMark].thousands.add(mark, open);
    for (const votes of [this.prefixes, this.suffixes, this.units]) votes.add('', count);
  }

  private addNative(kind: number): void {
    const { code, codeDigits } = this.cells.grid.formats[kind - NATIVE];
    this.fit += this.cells.kindCounts[kind];
    this.formatCodes.add(code, this.cells.kindCounts[kind]);
    if (codeDigits > 0) {
      this.codes += this.cells.count(kind, (value) => value < 10 ** (codeDigits - 1));
    }
  }
}
