const NO_SEPARATOR = '\n';

/** Of equally good separators the first wins, as it is the least likely inside a value. */
export const SEPARATORS = [
  { value: '\t', label: 'Tab' },
  { value: ';', label: 'Semicolon' },
  { value: '|', label: 'Vertical bar' },
  { value: ',', label: 'Comma' },
  { value: ' ', label: 'Space' },
  { value: NO_SEPARATOR, label: 'None (one column)' },
];

const MOST_LINES = 500;
const QUOTED_FIELD = /(?<=(?:^|[,;|\t\r\n ]))"[^"]*(?:""[^"]*)*"(?= *(?:[,;|\t\r\n ]|$))/g;
const MASKED_FIELD = '"x"';
const BARE_NUMBER = /^-?\d+([.,]\d+)?(e[-+]?\d+)?$/i;
const ONE_NUMBER = /^\D{0,4}\d[\d. ]*(,\d+|(,\d{3})+(\.\d+)?)?\D{0,4}$/;

function linesOf(sample: string, isWhole: boolean): string[] {
  const lines = sample.replace(QUOTED_FIELD, MASKED_FIELD).split(/\r\n?|\n/);
  if (!isWhole && lines.length > 1) lines.pop();
  return lines.filter((line) => line.trim() !== '').slice(0, MOST_LINES);
}

/** From 0 to 1: how many lines the separator splits, and how many of those alike. */
function steadiness(lines: readonly string[], separator: string): number {
  const widths = new Map<number, number>();
  for (const line of lines) {
    const { length } = line.split(separator);
    if (length > 1) widths.set(length, (widths.get(length) ?? 0) + 1);
  }
  const counts = [...widths.values()];
  const split = counts.reduce((sum, count) => sum + count, 0);
  return (Math.max(0, ...counts) + split) / (2 * lines.length);
}

/** One name over numbers such as 1,5, or over sentences with a comma in some. */
function isOneColumn(lines: readonly string[], separator: string): boolean {
  const [first, ...rest] = lines;
  if (first.includes(separator)) return false;
  if (separator === ',' && rest.every((line) => !line.includes(',') || ONE_NUMBER.test(line))) {
    return !rest.some((line) => /\p{L}.*,|,.*\p{L}/u.test(line));
  }
  return steadiness(lines.slice(-Math.ceil(lines.length * 0.75)), separator) < 0.4;
}

/** Rows of equal width are not enough: names and addresses have those too. */
function isSpaced(lines: readonly string[]): boolean {
  const [first, ...rest] = lines.map((line) => line.trim().split(/ +/));
  if (rest.length < 2) return false;
  const last = rest[rest.length - 1];
  if (first.length < last.length - 1 || rest.some((row) => row.length !== last.length))
    return false;
  // As R writes its names, with none over the row names.
  if (last.length > 1 && first.every((field) => field === MASKED_FIELD)) return first.length > 1;
  const numbers = last.filter((field) => BARE_NUMBER.test(field)).length;
  const isWideWithNumbers = last.length > 3 && first.length === last.length && numbers > 0;
  return first.length > 1 && (isWideWithNumbers || numbers * 2 > last.length);
}

/** The separator that splits the start of a file into rows of equal width. */
export function findSeparator(sample: string, isWhole: boolean, favoured?: string): string {
  const lines = linesOf(sample, isWhole);
  if (lines.length === 0) return NO_SEPARATOR;
  if (favoured !== undefined && steadiness(lines, favoured) > 0.9) return favoured;
  const [best] = SEPARATORS.slice(0, 4)
    .map(({ value }) => ({ value, score: steadiness(lines, value) }))
    .filter(({ value, score }) => score > 0 && !isOneColumn(lines, value))
    .sort((a, b) => b.score - a.score);
  return best?.value ?? (isSpaced(lines) ? ' ' : NO_SEPARATOR);
}
