import type { Grid } from '../grid/grid.ts';
import { NATIVE, POINT, TEXT } from '../grid/kinds.ts';
import { parseNumber } from '../spelling/parse-number.ts';
import type { RowShape, Sample } from './sample.ts';

/** Fewer rows than this can add up to the next by chance. */
const ROWS_OF_A_SUM = 4;

const TOTAL =
  /^((grand|sub|overall)[- ]?)?(totals?|sum|summe|gesamt(summe|ergebnis)?|insgesamt|totaal|totale|total général|totalt|summa|i alt|yhteensä|razem|suma|итого|всего|合計|合计|总计|합계) ?(\(.*\))?:?$/i;
const STATISTIC =
  /^(totals?\b.*|.*\btotal|all|overall|mean|average|avg|median|min(imum)?|max(imum)?|count|n|sd|std\.? ?dev\.?|standard deviation|mittelwert|durchschnitt|moyenne) ?:?$/i;

export function isTotalLabel(text: string): boolean {
  return TOTAL.test(text);
}

function numberAt(grid: Grid, c: number, row: number): number {
  const { kinds, values, texts } = grid.columns[c];
  if (kinds[row] >= NATIVE && grid.formats[kinds[row] - NATIVE].shows !== 'number') return NaN;
  if (kinds[row] !== TEXT) return kinds[row] >= POINT ? values[row] : NaN;
  const readings = parseNumber(texts.text(values[row]))?.readings;
  return (readings?.['.'] ?? readings?.[','])?.value ?? NaN;
}

/** What the number in a cell is of the numbers above it, if anything. */
function statisticAt(grid: Grid, c: number, firstRow: number, row: number): 'sum' | 'mean' | null {
  const value = numberAt(grid, c, row);
  if (Number.isNaN(value)) return null;
  let [sum, count, nonZero] = [0, 0, 0];
  for (let above = firstRow; above < row; above++) {
    const term = numberAt(grid, c, above);
    if (Number.isNaN(term)) continue;
    sum += term;
    count++;
    if (term !== 0) nonZero++;
  }
  if (nonZero < 2) return null;
  if (Math.abs(value / sum - 1) < 1e-6) return 'sum';
  return !Number.isInteger(value) && Math.abs((value * count) / sum - 1) < 0.002 ? 'mean' : null;
}

/** Whether the row leads with such a label, and is not one of many rows with labels like its own. */
function hasLabel(sample: Sample, { row, looks }: RowShape, pattern: RegExp): boolean {
  const c = looks.indexOf('word');
  if (c < 0 || !pattern.test(sample.text(row, c))) return false;
  const leads = !looks.slice(0, c).includes('value');
  if (sample.holdsValues[c]) return leads || looks.lastIndexOf('word') === c;
  return leads && !looks.some((look, k) => look === 'word' && sample.recursAbove(row, k));
}

/** Whether "Total" stands in a column where every row has a text of its own. */
function hasTotalForId(sample: Sample, { row, looks }: RowShape): boolean {
  const { columns, rowCount } = sample.grid;
  return looks.some(
    (look, c) =>
      look === 'word' &&
      columns[c].texts.size > rowCount * 0.9 &&
      TOTAL.test(sample.text(row, c)) &&
      !sample.recursAbove(row, c),
  );
}

/** Numbers with no id and no word beside them, as formulas under a table give. */
export function isUnlabelled({ looks }: RowShape): boolean {
  return looks[0] === 'empty' && !looks.includes('word');
}

/** A label such as "Max" or "Average", which may as well be a name or a rating. */
export function maySummarise(sample: Sample, shape: RowShape): boolean {
  return hasLabel(sample, shape, STATISTIC);
}

/** Whether a row sums up those from `firstRow` down to it, by its label or by its numbers. */
export function summarises(sample: Sample, shape: RowShape, firstRow: number): boolean {
  if (hasLabel(sample, shape, TOTAL) || hasTotalForId(sample, shape)) return true;
  const columns = shape.looks.flatMap((look, c) => (look === 'value' ? c : []));
  const statistic = (c: number): string | null => statisticAt(sample.grid, c, firstRow, shape.row);
  if (maySummarise(sample, shape))
    return shape.clashes > 0 || shape.afterGap || columns.some(statistic);
  if (shape.row - firstRow < ROWS_OF_A_SUM) return false;
  // One number alone may be an id, or a chance among a person's other cells.
  const isAlone = shape.looks.includes('word') ? shape.clashes === 0 : columns[0] === 0;
  if (columns.length < (isAlone ? 2 : 1)) return false;
  // Columns without typed currencies and the like are quicker to add up, and to rule out.
  const texts = (c: number): number => sample.grid.columns[c].texts.size;
  // A person's values can be close to the means, so those count only where they stand apart.
  const accepted = shape.afterGap && isUnlabelled(shape) ? ['sum', 'mean'] : ['sum'];
  return columns
    .sort((a, b) => texts(a) - texts(b))
    .every((c) => accepted.includes(statistic(c) ?? ''));
}
