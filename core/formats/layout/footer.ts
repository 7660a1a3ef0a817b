import type { Grid } from '../grid/grid.ts';
import { NATIVE, POINT } from '../grid/kinds.ts';
import { parseNumber } from '../spelling/parse-number.ts';
import { lookOf, type RowShape, Sample } from './sample.ts';

const ROWS_SAMPLED = 200;
const MOST_FOOTER_ROWS = 60;
/** Fewer rows than this can add up to the next by chance. */
const ROWS_OF_A_SUM = 4;

const TOTAL =
  /^((grand|sub|overall)[- ]?)?(totals?|sum|summe|gesamt(summe|ergebnis)?|insgesamt|totaal|totale|total général|totalt|summa|i alt|yhteensä|razem|suma|итого|всего|合計|合计|总计|합계) ?(\(.*\))?:?$/i;
const STATISTIC =
  /^(totals?\b.*|.*\btotal|all|overall|mean|average|avg|median|min(imum)?|max(imum)?|count|n|sd|std\.? ?dev\.?|standard deviation|mittelwert|durchschnitt|moyenne) ?:?$/i;
const NOTE =
  /^([*†‡#©]+ ?\S|```|\(?\d+ rows?( affected| selected)?\)?\.?$|(notes?|sources?|quelle|anmerkung(en)?|fuente|bron|legend|key|n) ?[:=]|(generated|exported|printed|created|prepared|last updated|extracted) (on|by|at|from|\d)|end of |page \d|confidential|copyright)|[:=]$/i;

export function isTotalLabel(text: string): boolean {
  return TOTAL.test(text);
}

function numberAt(grid: Grid, c: number, row: number): number {
  const { kinds, values, texts } = grid.columns[c];
  if (kinds[row] >= NATIVE && grid.formats[kinds[row] - NATIVE].shows !== 'number') return NaN;
  if (kinds[row] >= POINT) return values[row];
  if (lookOf(grid, grid.columns[c], row) !== 'value') return NaN;
  const readings = parseNumber(texts.text(values[row]))?.readings;
  return (readings?.['.'] ?? readings?.[','])?.value ?? NaN;
}

/** Finds where the data end. A row goes only on evidence: that it is sparse is not enough. */
class Footer {
  private readonly sample: Sample;

  constructor(
    private readonly grid: Grid,
    private readonly firstRow: number,
  ) {
    const start = Math.max(firstRow, grid.rowCount - ROWS_SAMPLED);
    this.sample = new Sample(grid, start, grid.rowCount);
  }

  countRows(): number {
    const { shapes } = this.sample;
    let start = shapes.length;
    while (start > Math.max(1, shapes.length - MOST_FOOTER_ROWS)) {
      const shape = shapes[start - 1];
      if (!this.isWordsOnly(shape) && !this.isSummary(shape) && !this.mayBeSummary(shape)) break;
      start--;
    }
    const run = shapes.slice(start);
    const body = shapes.slice(0, start);
    let first = run.findIndex((shape) => this.isNote(shape) || this.isSummary(shape));
    if (first < 0) return 0;
    // Notes that ramble on from the last row of a table in which every row has values.
    const rambles = !run[first].afterGap && run[first].clashes > 0 && !this.isSummary(run[first]);
    if (rambles && body.every((shape) => shape.values > 0)) {
      while (first > 0 && this.isWordsOnly(run[first - 1])) first--;
    }
    return run.length - first;
  }

  private isWordsOnly(shape: RowShape): boolean {
    const isSparse = shape.filled * 2 <= this.sample.width;
    const isNamedValue = isSparse || shape.filled <= 2 ? NOTE.test(this.label(shape)) : false;
    return (isSparse && shape.values === 0) || isNamedValue;
  }

  private isNote(shape: RowShape): boolean {
    if (!this.isWordsOnly(shape)) return false;
    const { sample, grid } = this;
    const c = shape.looks.indexOf('word');
    const label = this.label(shape);
    if (c < 0) return NOTE.test(label);
    if (sample.recurs(shape.row, c) && label !== '```') return false;
    const rowNumber = grid.rowNumbers[shape.row];
    const isMerged = grid.merges.some(({ top, left, right }) => top === rowNumber && right > left);
    const isOrdinary = (other: RowShape): boolean =>
      !this.isWordsOnly(other) && other.row < shape.row;
    const above = sample.shapes.filter(isOrdinary);
    const longest = Math.max(0, ...above.map((other) => sample.text(other.row, c).length));
    const isSentence = label.split(' ').length >= 5 && label.length > longest * 1.5;
    const standsApart = shape.afterGap && !above.slice(1).some((other) => other.afterGap);
    const hasPeers = above.some((other) => other.looks[c] === 'word' && sample.holdsValues[c]);
    if (sample.width === 1) return NOTE.test(label) && (shape.afterGap || shape.clashes > 0);
    const clashes = shape.clashes > 0 && !hasPeers && !/^\S*\d\S*$/.test(label);
    return NOTE.test(label) || isMerged || standsApart || clashes || (isSentence && c === 0);
  }

  private mayBeSummary(shape: RowShape): boolean {
    return this.summaryLabel(shape, STATISTIC);
  }

  private isSummary(shape: RowShape): boolean {
    if (this.summaryLabel(shape, TOTAL)) return true;
    const words = shape.looks.filter((look) => look === 'word').length;
    if (this.mayBeSummary(shape)) {
      return shape.clashes > 0 || shape.afterGap || this.matches(shape).some(Boolean);
    }
    if (words > 0 || shape.row - this.firstRow < ROWS_OF_A_SUM) return false;
    const matches = this.matches(shape, true);
    const isTelling = matches.length > 1 || shape.filled < this.sample.width;
    return matches.length > 0 && isTelling && matches.every(Boolean);
  }

  /** Whether the row's only word, or its first cell, is such a label and no other row's. */
  private summaryLabel({ row, looks }: RowShape, pattern: RegExp): boolean {
    const c = looks.indexOf('word');
    if (c < 0 || !pattern.test(this.sample.text(row, c))) return false;
    const leads = looks.slice(0, c).every((look) => look === 'empty' || look === 'blank');
    const isAlone = looks.lastIndexOf('word') === c && this.sample.holdsValues[c];
    const isAmongLabels = looks.some((look, k) => look === 'word' && this.sample.recurs(row, k));
    return (leads || isAlone) && (!isAmongLabels || this.sample.holdsValues[c]);
  }

  /** For each number of the row, whether it is the sum or the mean of those above it. */
  private matches({ row, looks }: RowShape, sumsOnly = false): boolean[] {
    const matches: boolean[] = [];
    for (const [c, look] of looks.entries()) {
      if (look !== 'value') continue;
      const value = numberAt(this.grid, c, row);
      let [sum, count, nonZero] = [0, 0, 0];
      for (let above = this.firstRow; above < row; above++) {
        const term = numberAt(this.grid, c, above);
        if (Number.isNaN(term)) continue;
        sum += term;
        count++;
        if (term !== 0) nonZero++;
      }
      const isSum = nonZero >= 2 && sum !== 0 && Math.abs(value / sum - 1) < 1e-6;
      matches.push(isSum || (!sumsOnly && Math.abs((value * count) / sum - 1) < 0.002));
      if (sumsOnly && !isSum) break;
    }
    return matches;
  }

  private label(shape: RowShape): string {
    return this.sample.texts(shape)[0] ?? '';
  }
}

/** How many filled rows at the end are totals or notes. */
export function countFooterRows(grid: Grid, firstRow: number): number {
  return new Footer(grid, firstRow).countRows();
}
