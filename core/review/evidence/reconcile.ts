import { shareLabels } from '../../distance/embedding.ts';
import { textFacts } from '../../recipe/detect/facts.ts';
import { sumOf } from '../../stats/moments.ts';
import { textColumn } from '../../table/build.ts';
import { cellAt } from '../../table/cells.ts';
import { BLANK_CODE, type Column, type NumericColumn, type TextColumn } from '../../table/table.ts';

/** Two columns are of one kind if at least this share of the cells can be read alike. */
const ENOUGH = 0.5;
/** Labels that are recoded share nothing; labels that are pooled or all different share a little. */
const FEWEST_KNOWN_LABELS = 0.02;
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?)?$/;

export function looseText(text: string): string {
  return text.trim().toLowerCase();
}

/** A column of the original, the release and any holdout in one type; undefined if the first two hold different things. */
export function reconcile(columns: readonly Column[]): readonly Column[] | undefined {
  const model = columns.find((column): column is NumericColumn => column.type !== 'text');
  if (model) {
    const numeric = columns.flatMap((column) => asNumeric(column, model) ?? []);
    // Words among the numbers are compared as blanks.
    if (numeric.length === columns.length)
      return numeric.map((column) => ({ ...column, words: undefined }));
  }
  const [first, ...others] = columns.map(asText);
  const shared = shareLabels([first, ...others.map((column) => spelledAs(column, first))]);
  return overlaps(shared[1], shared[0]) ? shared : undefined;
}

function asNumeric(column: Column, model: NumericColumn): NumericColumn | undefined {
  if (column.type === model.type) return column;
  if (column.type !== 'text') {
    const isEmpty = column.values.every(Number.isNaN);
    return isEmpty ? { ...model, name: column.name, values: column.values } : undefined;
  }
  const numbers = column.labels.map(model.type === 'date' ? readDate : readNumber);
  const { counts, filled } = textFacts(column);
  const known = new Set(model.words?.labels);
  const read = sumOf(
    numbers.map((value, code) =>
      Number.isNaN(value) && !known.has(column.labels[code]) ? 0 : counts[code],
    ),
  );
  if (read < filled * ENOUGH) return undefined;
  const values = Float64Array.from(column.codes, (code) =>
    code === BLANK_CODE ? NaN : numbers[code],
  );
  return { ...model, name: column.name, values };
}

function readNumber(label: string): number {
  const value = label.trim() === '' ? NaN : Number(label);
  return Number.isFinite(value) ? value : NaN;
}

function readDate(label: string): number {
  if (!ISO_DATE.test(label)) return NaN;
  return Date.parse(label.length > 10 ? `${label.replace(' ', 'T')}Z` : label);
}

function asText(column: Column): TextColumn {
  if (column.type === 'text') return column;
  const texts = Array.from(column.values, (_, row) => cellAt(column, row)?.toString() ?? null);
  return textColumn(column.name, texts);
}

/** A label that differs from one of `model` only in case or spaces takes the model's spelling. */
function spelledAs(column: TextColumn, model: TextColumn): TextColumn {
  const exact = new Set(model.labels);
  const loose = new Map(model.labels.map((label) => [looseText(label), label]));
  const labels = column.labels.map((l) => (exact.has(l) ? l : (loose.get(looseText(l)) ?? l)));
  return { ...column, labels };
}

function overlaps(column: TextColumn, model: TextColumn): boolean {
  const known = textFacts(model).counts;
  const { counts, filled } = textFacts(column);
  const shared = counts.reduce((sum, rows, code) => sum + (known[code] > 0 ? rows : 0), 0);
  return shared >= filled * FEWEST_KNOWN_LABELS;
}
