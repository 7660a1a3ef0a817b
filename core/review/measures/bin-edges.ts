import { grainOf } from '../../recipe/detect/grain.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { countBelow, quantile } from '../../stats/sorted.ts';
import { isoDate } from '../../table/cells.ts';
import { DAY_MS, HOUR_MS, type NumericColumn } from '../../table/table.ts';

const BINS = 10;
const TAIL = 0.02;
const TIME_STEPS = [1000, 10_000, 60_000, 600_000, HOUR_MS, 3 * HOUR_MS, DAY_MS, 7 * DAY_MS];
const MONTH_MS = 30.44 * DAY_MS;
const MONTH_STEPS = [1, 3, 6, 12, 24, 60, 120, 240, 600, 1200];

const spelledNumber = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 12 });

/**
 * Round numbers that cut a column into bins of at least `MIN_SHARED` rows. The outer bins
 * are open, and the edges come from the column's body, so none tells where the values end.
 */
export function binEdges(column: NumericColumn, sorted: Float64Array): number[] {
  const cut = Math.max(TAIL, MIN_SHARED / sorted.length);
  if (cut > 0.5) return [];
  const [low, high] = [
    quantile(sorted, cut),
    sorted[sorted.length - 1 - Math.floor(cut * (sorted.length - 1))],
  ];
  const width = Math.max((high - low) / BINS, grainOf(column));
  const candidates =
    column.type === 'date' ? dateMarks(low, high, width) : multiples(low, high, roundStep(width));
  let taken = 0;
  return candidates.filter((edge) => {
    const below = countBelow(sorted, edge);
    if (below - taken < MIN_SHARED || sorted.length - below < MIN_SHARED) return false;
    taken = below;
    return true;
  });
}

export function binLabels(column: NumericColumn, edges: readonly number[]): string[] {
  if (edges.length === 0) return ['Any value'];
  const spelled = edges.map((edge) => spell(column, edge));
  const [under, over] = column.type === 'date' ? ['before', 'or later'] : ['under', 'or more'];
  const inner = spelled
    .slice(1)
    .map((edge, i) =>
      column.type === 'number' && edges[i + 1] - edges[i] === 1 && grainOf(column) === 1
        ? spelled[i]
        : `${spelled[i]} to <${edge}`,
    );
  return [`${under} ${spelled[0]}`, ...inner, `${spelled[spelled.length - 1]} ${over}`];
}

function spell(column: NumericColumn, edge: number): string {
  if (column.type === 'date') {
    const { kind } = column.format;
    return isoDate(edge, kind === 'datetime' && edge % DAY_MS === 0 ? 'date' : kind);
  }
  const size = Math.abs(edge);
  if (size > 0 && (size < 1e-4 || size >= 1e12)) return edge.toExponential();
  return size < 10_000 ? String(edge) : spelledNumber.format(edge);
}

/** The least of 1, 2 or 5 times a power of ten that reaches `width`. */
function roundStep(width: number): number {
  const power = 10 ** Math.floor(Math.log10(width));
  return power * ([1, 2, 5].find((factor) => factor * power >= width * 0.999) ?? 10);
}

function multiples(low: number, high: number, step: number): number[] {
  const first = Math.floor(low / step);
  const length = Math.min(Math.ceil(high / step) - first + 2, 2 * BINS);
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(13)));
}

function dateMarks(low: number, high: number, width: number): number[] {
  const step = TIME_STEPS.find((candidate) => candidate >= width);
  if (step) return multiples(low, high, step);
  const months = MONTH_STEPS.find((candidate) => candidate * MONTH_MS >= width) ?? 12_000;
  return multiples(low / MONTH_MS, high / MONTH_MS, months).map((month) => Date.UTC(1970, month));
}
