import { joinedNames } from './names.ts';
import type { RowShape, Sample } from './sample.ts';
import { isSeries } from './series.ts';

/** A header is looked for among this many filled rows. */
const MOST_TITLE_ROWS = 100;
const UNIT =
  /^([([].*[)\]]|[%\p{Sc}]|°[CF]|[kmµcdn]?[gml]([/^]\S+)?|m?mol\/\S+|mmHg|bpm|years?|yrs?|months?|days?|h|min|s|EUR|USD|GBP)$/iu;

/** As scripts put above their output; "# of visits" is a name. */
const COMMENT = /^#+ (?!of\b)/i;
const RULE = /^:?[-–—=][-–—=+]*:?$/;

export interface Header {
  /** The number of its first row; 0 where there is none. */
  readonly row: number;
  readonly height: number;
}

function isData(shape: RowShape): boolean {
  return shape.values > shape.clashes;
}

function isWide(sample: Sample, shape: RowShape): boolean {
  return shape.filled * 2 > sample.width;
}

/** Words over columns of values count most; distinct words count at all. */
function strength(sample: Sample, shape: RowShape): number {
  return 2 * shape.clashes + new Set(sample.texts(shape)).size - 2 * shape.values;
}

/** Of equals the first wins, unless it is a comment or a gap sets a new block apart from it. */
function outdoes(sample: Sample, later: RowShape, earlier: RowShape): boolean {
  const lead = strength(sample, later) - strength(sample, earlier);
  const isRepeat = sample.firstText(later) === sample.firstText(earlier);
  const isSetApart = later.afterGap || COMMENT.test(sample.firstText(earlier));
  return lead > 0 || (lead === 0 && isSetApart && !isRepeat);
}

/** The best row of words that stands over values and does not interrupt the data. */
function wordsOverValues(sample: Sample): RowShape | undefined {
  const { shapes } = sample;
  let best: RowShape | undefined;
  let dataAbove = 0;
  for (const [i, shape] of shapes.slice(0, MOST_TITLE_ROWS).entries()) {
    const mayStart = dataAbove === 0 || (shape.afterGap && dataAbove * 2 < shapes.length - i);
    const isCandidate = shape.clashes > shape.values && mayStart && shapes.slice(i).some(isData);
    if (isCandidate && (!best || outdoes(sample, shape, best))) best = shape;
    const opening = sample.firstText(shape);
    const isDetail = opening.endsWith(':') || COMMENT.test(opening);
    if (isData(shape) && isWide(sample, shape) && !isDetail) dataAbove++;
  }
  if (!best) return undefined;
  // A title over the first column is no header, but a name beside an unnamed index is.
  const isBesideIndex = best.looks.length === 2 && best.looks[0] === 'empty';
  return isWide(sample, best) || best.filled > 2 || isBesideIndex ? best : undefined;
}

/** Where whole rows of words outnumber the rows of values, nothing marks the first as names. */
function isJumble(sample: Sample): boolean {
  const wordRows = sample.shapes.filter((shape) => shape.clashes === sample.width).length;
  return sample.width > 2 && wordRows > sample.shapes.filter(isData).length;
}

function mainRow(sample: Sample): RowShape | undefined {
  const first = sample.shapes.find(
    (shape, i) =>
      isWide(sample, shape) ||
      // Half of the names may be missing.
      (shape.filled > 1 && shape.values === 0 && sample.shapes[i + 1]?.values > 0),
  );
  if (first && isSeries(sample, first)) return first;
  const best = wordsOverValues(sample);
  if (best) return isJumble(sample) && !isSubheader(sample, sample.shapes[1]) ? undefined : best;
  if (!first || (first.values > 0 && first.clashes === 0)) return undefined;
  const words = first.looks.flatMap((look, c) => (look === 'word' ? c : []));
  const labels = words.filter((c) => sample.recursBelow(first.row, c));
  const mostLabels = first.values > 0 ? 0 : words.length / 2;
  return labels.length > mostLabels ? undefined : first;
}

function areGoodNames(names: readonly string[]): boolean {
  return !names.includes('') && new Set(names).size === names.length;
}

/** Whether a row under the header is more header: lower names, or units. */
function isSubheader(sample: Sample, shape: RowShape | undefined): boolean {
  if (!shape || shape.values > 0 || shape.clashes === 0) return false;
  if (sample.shapes.filter(isData).length < 2) return false;
  const clashing = shape.looks.flatMap((look, c) =>
    look === 'word' && sample.holdsValues[c] ? c : [],
  );
  if (shape.looks.some((look, c) => look === 'word' && sample.recursBelow(shape.row, c)))
    return false;
  const texts = clashing.map((c) => sample.text(shape.row, c));
  if (texts.some((text) => UNIT.test(text))) return true;
  // A person whose values are all "ill" or "n.b." is a row of data.
  const hasLabels = shape.filled > shape.clashes;
  return texts.length > 1 && (new Set(texts).size > 1 || !hasLabels);
}

/** As survey tools write it: nothing under the id, and an answer under each blank name. */
function fillsGaps(sample: Sample, shape: RowShape | undefined, above: RowShape): boolean {
  if (!shape || shape.values > 0 || !sample.holdsValues[0] || shape.looks[0] !== 'empty')
    return false;
  const gaps = shape.looks.filter((_, c) => above.looks[c] === 'empty');
  return gaps.length > 0 && gaps.every((look) => look === 'word');
}

/** Adds the rows below, or else above, that the names need to be complete and distinct. */
function wholeHeader(sample: Sample, main: RowShape, mayGrowUp: boolean): Header {
  const { grid, shapes } = sample;
  const at = shapes.indexOf(main);
  const inUse = grid.columns.map((_, c) =>
    shapes.slice(at + 1).some((s) => s.looks[c] !== 'empty'),
  );
  const namesOf = ({ row, height }: Header): string[] =>
    joinedNames(grid, row, height).filter((_, c) => inUse[c]);
  const nameCount = (header: Header): number => new Set(['', ...namesOf(header)]).size;

  let header = { row: grid.rowNumbers[main.row], height: 1 };
  for (let i = at + 1; !areGoodNames(namesOf(header)); i++) {
    const taller = { row: header.row, height: header.height + 1 };
    const isMore = isSubheader(sample, shapes[i]) || fillsGaps(sample, shapes[i], main);
    if (!isMore || shapes[i].afterGap) break;
    if (nameCount(taller) <= nameCount(header)) break;
    header = taller;
  }
  for (let i = at - 1; mayGrowUp && i >= 0; i--) {
    const taller = { row: header.row - 1, height: header.height + 1 };
    const isTied = grid.merges.some(({ top, bottom }) => top < header.row && bottom >= header.row);
    const isTitle = shapes[i].filled === 1 && shapes[i].looks[inUse.indexOf(true)] !== 'empty';
    if (!isTied && (shapes[i + 1].afterGap || isTitle || nameCount(taller) <= nameCount(header)))
      break;
    header = taller;
  }
  return header;
}

export function findHeader(sample: Sample): Header {
  const main = mainRow(sample);
  return main ? wholeHeader(sample, main, true) : { row: 0, height: 1 };
}

/** The height of a header that starts at the top of the sample. */
export function heightOfHeader(sample: Sample): number {
  return wholeHeader(sample, sample.shapes[0], false).height;
}

/** The row that bears most of the names that an earlier reading found, if any does. */
export function headerNamed(
  sample: Sample,
  names: Set<string>,
  height: number,
): Header | undefined {
  let best: Header | undefined;
  let mostFound = 0;
  for (const shape of sample.shapes) {
    const row = sample.grid.rowNumbers[shape.row];
    const own = new Set(joinedNames(sample.grid, row, height).filter((name) => name !== ''));
    const found = [...own].filter((name) => names.has(name)).length;
    const isMost = found * 2 > own.size && found * 2 >= Math.min(names.size, sample.width);
    if (isMost && found > mostFound) [best, mostFound] = [{ row, height }, found];
    if (mostFound === names.size) break;
  }
  return best;
}

/** One word where the first value should be, in an otherwise empty row. */
function isCaption(sample: Sample, shape: RowShape): boolean {
  return sample.width > 2 && shape.filled === 1 && shape.clashes === 1 && shape.looks[0] === 'word';
}

/** How many rows of units, dashes or explanations lie between the header and the data. */
export function rowsBeforeData(sample: Sample, firstRow: number): number {
  const below = sample.shapes.filter((shape) => shape.row >= firstRow);
  const precedesData = (shape: RowShape): boolean =>
    isSubheader(sample, shape) ||
    isCaption(sample, shape) ||
    sample.texts(shape).every((text) => RULE.test(text));
  const count = below.findIndex((shape) => !precedesData(shape));
  return count > 0 && count <= 3 ? count : 0;
}

/** Without a header, the first row that is not a title. */
export function firstRowOfData(sample: Sample): number {
  const first = sample.shapes.find((shape) => shape.filled > 1 || shape.values > 0);
  if (!first || !sample.holdsValues.includes(true)) return 0;
  const isSetApart = sample.shapes.some((shape) => shape.row <= first.row && shape.afterGap);
  return isSetApart || isCaption(sample, sample.shapes[0]) ? first.row : 0;
}
