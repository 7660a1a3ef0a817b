import type { Grid } from '../grid/grid.ts';
import { type RowShape, Sample } from './sample.ts';
import { isUnlabelled, maySummarise, summarises } from './totals.ts';

const ROWS_SAMPLED = 200;
const MOST_FOOTER_ROWS = 60;
const WORDS_OF_A_SENTENCE = 5;
const NOTE =
  /^([*†‡©]+ ?\p{L}|# |```|\(?\d+ rows?( affected| selected)?\)?\.?$|(notes?|sources?|quelle|anmerkung(en)?|fuente|bron|legend|key|n) ?[:=]|(generated|exported|printed|created|prepared|last updated|extracted)( on| by| at| from|:? \d)|end of |page \d|confidential|copyright)|[:=]$/iu;

function opensLikeNote(sample: Sample, shape: RowShape): boolean {
  return NOTE.test(sample.firstText(shape));
}

/** Words in place of values, or a name and its value such as "n =" and 120. */
function mayBeNote(sample: Sample, shape: RowShape): boolean {
  const isSparse = shape.filled * 2 <= sample.width;
  // A sentence that its commas have split over the columns.
  const isSplit = shape.clashes > 0 && sample.firstText(shape).split(' ').length > 2;
  if (shape.values === 0) return isSparse || isSplit || opensLikeNote(sample, shape);
  return (isSparse || shape.filled <= 2) && opensLikeNote(sample, shape);
}

function isNote(sample: Sample, shape: RowShape, body: readonly RowShape[]): boolean {
  const c = shape.looks.indexOf('word');
  if (c < 0 || !mayBeNote(sample, shape)) return false;
  const text = sample.text(shape.row, c);
  if (sample.recursAbove(shape.row, c) && text !== '```') return false;
  const isOutOfPlace = sample.holdsValues[c] && !body.some((other) => other.looks[c] === 'word');
  if (sample.width === 1) return shape.afterGap || isOutOfPlace;

  const { rowNumbers, merges } = sample.grid;
  const isMerged = merges.some(
    ({ top, left, right }) => top === rowNumbers[shape.row] && right > left,
  );
  const standsApart = shape.afterGap && body.slice(1).filter((other) => other.afterGap).length < 2;
  const longest = Math.max(...body.map((other) => sample.text(other.row, c).length));
  const words = (shape.clashes > 0 ? sample.texts(shape).join(' ') : text).split(' ');
  const isSentence = words.length >= WORDS_OF_A_SENTENCE && text.length > longest * 1.5;
  const isId = /^\S*\d\S*$/.test(text);
  return (
    opensLikeNote(sample, shape) ||
    isMerged ||
    (!isId && (standsApart || isOutOfPlace)) ||
    (isSentence && c === 0)
  );
}

/**
 * How many filled rows at the end are totals or notes. A row goes only on evidence, its own or
 * that of a row above it: that it is sparse is not enough.
 */
export function countFooterRows(grid: Grid, firstRow: number): number {
  const sample = new Sample(grid, Math.max(firstRow, grid.rowCount - ROWS_SAMPLED), grid.rowCount);
  const { shapes } = sample;
  const isSummary = (shape: RowShape): boolean => summarises(sample, shape, firstRow);
  let start = shapes.length;
  for (; start > Math.max(1, shapes.length - MOST_FOOTER_ROWS); start--) {
    const shape = shapes[start - 1];
    const mayGo = mayBeNote(sample, shape) || maySummarise(sample, shape) || isUnlabelled(shape);
    if (!mayGo && !isSummary(shape)) break;
  }
  const [body, tail] = [shapes.slice(0, start), shapes.slice(start)];
  let first = tail.findIndex((shape) => isNote(sample, shape, body) || isSummary(shape));
  if (first < 0) return 0;

  // Words that ramble across the columns of a table whose every row has values begin further up.
  const { afterGap, clashes, looks } = tail[first];
  const rambles = !afterGap && clashes > 0 && looks[0] === 'empty' && !isSummary(tail[first]);
  if (rambles && body.every((shape) => shape.values > 0)) {
    while (first > 0 && mayBeNote(sample, tail[first - 1])) first--;
  }
  return tail.length - first;
}
