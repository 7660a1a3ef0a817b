import type { Progress } from '../../base/progress.ts';
import type { ColumnType } from '../../table/table.ts';
import { BOOLEAN, NATIVE } from '../grid/kinds.ts';
import type { ColumnOptions } from '../reading-options.ts';
import { isBlankWord, isLimit, isNoAnswer } from '../spelling/blank-words.ts';
import { USUAL_LAST_YEAR } from '../spelling/parse-date.ts';
import type { Cells } from './cells.ts';
import { DateSurvey } from './date-survey.ts';
import { NumberSurvey } from './number-survey.ts';

/** Up to this share of other cells does not make a column text. */
const STRAY_SHARE = 0.1;
/** More distinct numbers than this are measurements; up to this many may be codes. */
const MOST_CODES = 12;
/** A word that this many rows hold among a few codes is a code itself, as "4+" or "Other" is. */
const ROWS_OF_A_LABEL = 5;
const WORDS_KEPT = 6;
const FEW_CELLS = 3;
/** Past this, "none" and "unknown" are the column's labels and its numbers the exception. */
const NO_ANSWERS_A_VALUE = 20;
/** As V45.1 is among diagnoses such as 401.9, and 207a among subjects such as 206. */
const LETTERED_CODE = /^(?:(?:[A-Z]{1,3}|[a-z])-?\d[\d.]*|\d+[a-cA-C])$/;
const PAST_THE_CLOCK = /^\d+:[0-5]\d(:[0-5]\d)?$/;
const LONG_LIST = /^\d\d?(,\d\d?){2,}$/;

function areFew(strays: number, fit: number): boolean {
  if (strays === 1) return fit >= 2;
  return strays <= (fit + strays) * STRAY_SHARE || strays <= Math.min(FEW_CELLS, fit / 3);
}

/** All that the whole of a column says about its type. */
export class Survey {
  readonly numbers: NumberSurvey;
  readonly dates: DateSurvey;
  /** The first few distinct texts that are neither blank nor number, date or limit. */
  readonly words: string[] = [];
  private wordCells = 0;
  private mostOfOneWord = 0;
  private limits = 0;
  private noAnswers = 0;

  constructor(
    readonly cells: Cells,
    { lastYear = USUAL_LAST_YEAR, type = 'text' }: ColumnOptions,
    progress: Progress,
  ) {
    const native = cells.kindsIn(NATIVE);
    const dateKinds = native.filter((kind) => this.showsDates(kind));
    const numberKinds = native.filter((kind) => !dateKinds.includes(kind));
    this.numbers = new NumberSurvey(cells, numberKinds);
    this.dates = new DateSurvey(cells, dateKinds, lastYear);
    const isText = (): boolean => type === 'text' && this.wordCells * 2 > cells.rows.length;
    cells.forEachText((text, count, id) => this.addText(text, count, id), isText, progress);
  }

  get type(): ColumnType {
    const { numbers, dates } = this;
    const filled =
      numbers.fit + dates.total + this.wordCells + this.limits + this.cells.kindCounts[BOOLEAN];
    const fit = Math.max(numbers.fit, dates.fit);
    if (fit === 0 || this.noAnswers > fit * NO_ANSWERS_A_VALUE) return 'text';
    if (dates.fit <= numbers.fit) return this.holdsNumbers(filled - fit) ? 'number' : 'text';
    const isDates =
      areFew(filled - fit, fit) || (numbers.fit === 0 && this.areRemarks(filled - fit, fit));
    return isDates ? 'date' : 'text';
  }

  /** Beside 37:39, a 14:36 is no time of day. */
  get holdsDurations(): boolean {
    return (
      this.dates.fit > this.numbers.fit && this.words.some((word) => PAST_THE_CLOCK.test(word))
    );
  }

  private holdsNumbers(strays: number): boolean {
    const { fit, codes, marks } = this.numbers;
    const hasFractions = marks.winner !== undefined;
    if (codes > (hasFractions ? fit / 100 : 0)) return false;
    if (strays === 0) return true;
    if (this.words.some((word) => LONG_LIST.test(word)) && this.numbers.mayBeLists()) return false;
    if (this.words.filter((word) => LETTERED_CODE.test(word)).length > 1) return false;
    if (this.hasManyNumbers()) return areFew(strays, fit) || this.areRemarks(strays, fit);
    if (strays === this.limits && fit > Math.max(strays, 2 * (strays - FEW_CELLS))) return true;
    return areFew(strays, fit) && this.mostOfOneWord < Math.max(ROWS_OF_A_LABEL, fit / 100);
  }

  /** The same few remarks over and over, in fewer cells than hold values. */
  private areRemarks(strays: number, fit: number): boolean {
    return fit > strays && this.words.length < WORDS_KEPT;
  }

  private addText(text: string, count: number, id: number): void {
    if (isBlankWord(text)) return;
    if (/[\d０-９\p{Sc}]/u.test(text)) {
      if (this.numbers.addText(text, count, id) || this.dates.addText(text, count, id)) return;
    }
    if (isNoAnswer(text)) this.noAnswers += count;
    else if (isLimit(text)) this.limits += count;
    else {
      this.wordCells += count;
      this.mostOfOneWord = Math.max(this.mostOfOneWord, count);
      if (this.words.length < WORDS_KEPT) this.words.push(text);
    }
  }

  /** Elapsed time is a number of days, unless all of it fits on a clock. */
  private showsDates(kind: number): boolean {
    const { shows } = this.cells.grid.formats[kind - NATIVE];
    if (shows !== 'duration') return shows !== 'number';
    return this.cells.find(kind, (days) => days < 0 || days >= 1) === undefined;
  }

  private hasManyNumbers(): boolean {
    const seen = new Set<number>();
    return this.numbers
      .values('.')
      .some((value) => !Number.isNaN(value) && seen.add(value).size > MOST_CODES);
  }
}
