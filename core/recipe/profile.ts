import type { Column, NumericColumn, TextColumn } from '../table/table.ts';
import { countDistinct } from './count-distinct.ts';
import { numberFacts, textFacts } from './detect/facts.ts';
import { suspectedCodes } from './detect/missing-codes.ts';

const MOST_BINS = 20;
const MOST_LABELS = 8;

interface Histogram {
  readonly kind: 'histogram';
  /** Milliseconds since 1970 for a date. */
  readonly min: number;
  readonly max: number;
  /** Rows in bins of equal width, from `min` up. */
  readonly counts: number[];
}

interface TopLabels {
  readonly kind: 'labels';
  /** The commonest first. */
  readonly top: { readonly label: string; readonly count: number }[];
  /** Rows that hold any other label. */
  readonly others: number;
}

/** A column at a glance. It shows real values, so it is for the window and never for a report. */
export interface ColumnProfile {
  readonly blanks: number;
  readonly distinct: number;
  /** Null where the column is all blank. */
  readonly chart: Histogram | TopLabels | null;
  /** Values that may stand for "not known", ready for `missingCodes`. */
  readonly suspectedCodes: (number | string)[];
}

export function profileColumn(column: Column): ColumnProfile {
  const isText = column.type === 'text';
  const { filled } = isText ? textFacts(column) : numberFacts(column);
  const chart = isText ? topLabels(column) : histogram(column);
  return {
    blanks: (isText ? column.codes : column.values).length - filled,
    distinct: countDistinct(column),
    chart: filled > 0 ? chart : null,
    suspectedCodes: suspectedCodes(column),
  };
}

function histogram(column: NumericColumn): Histogram {
  const { min, max, isWhole } = numberFacts(column);
  // Bins of whole numbers each take as many of them, or the bars would form a comb.
  const width = isWhole
    ? Math.ceil((max - min + 1) / MOST_BINS)
    : max / MOST_BINS - min / MOST_BINS;
  const bins =
    width > 0 ? Math.min(MOST_BINS, Math.floor(max / width - min / width + 1e-9) + 1) : 1;
  const counts = new Array<number>(bins).fill(0);
  const { values } = column;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    counts[Math.min(bins - 1, Math.floor((values[row] - min) / width) || 0)]++;
  }
  return { kind: 'histogram', min, max, counts };
}

function topLabels(column: TextColumn): TopLabels {
  const { counts, filled } = textFacts(column);
  const top: TopLabels['top'] = [];
  counts.forEach((count, code) => {
    if (count <= (top[MOST_LABELS - 1]?.count ?? 0)) return;
    top.push({ label: column.labels[code], count });
    top.sort((a, b) => b.count - a.count).splice(MOST_LABELS);
  });
  return { kind: 'labels', top, others: top.reduce((rest, { count }) => rest - count, filled) };
}
