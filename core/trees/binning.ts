import { clamp } from '../stats/clamp.ts';
import { ranked } from '../stats/lists.ts';
import {
  countBelow,
  guidedCountBelow,
  guideTableOf,
  midQuantiles,
  quantile,
  sortedKnown,
} from '../stats/sorted.ts';
import type { Column } from '../table/table.ts';
import type { Feature } from './split.ts';

/** Gives a cell's bin. Bin 0 holds the blanks. */
export interface Binning {
  readonly binCount: number;
  readonly ordered: boolean;
  binOf(cell: number): number;
}

/** Up to `most` bins: about equally full in `model`, or its commonest labels and one for the rest. */
export function binningOf(model: Column, most: number): Binning {
  if (model.type === 'text') {
    const counts = new Int32Array(model.labels.length);
    for (let row = 0; row < model.codes.length; row++)
      if (model.codes[row] >= 0) counts[model.codes[row]]++;
    const bins = new Uint8Array(counts.length);
    ranked([...counts.keys()], (code) => counts[code]).forEach(
      (code, place) => (bins[code] = Math.min(place + 1, most)),
    );
    return {
      binCount: Math.min(counts.length, most) + 1,
      ordered: false,
      binOf: (code) => (code < 0 ? 0 : bins[code]),
    };
  }
  const sorted = sortedKnown(model.values);
  const { knots } = midQuantiles(sorted);
  const cuts = new Set<number>();
  for (let cut = 1; cut < most && knots.length > 1; cut++) {
    // Edges lie midway between real values, so that the edges themselves favour no table.
    const at = clamp(countBelow(knots, quantile(sorted, cut / most)), 0, knots.length - 2);
    cuts.add(knots[at] / 2 + knots[at + 1] / 2);
  }
  const edges = guideTableOf(Float64Array.from(cuts));
  return {
    binCount: cuts.size + 2,
    ordered: true,
    binOf: (value) => (Number.isNaN(value) ? 0 : 1 + guidedCountBelow(edges, value)),
  };
}

/** The cells of several columns, one after another, as one feature. */
export function binned(columns: readonly Column[], { binCount, ordered, binOf }: Binning): Feature {
  const parts = columns.map((column) => (column.type === 'text' ? column.codes : column.values));
  const bins = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const cells of parts)
    for (let row = 0; row < cells.length; row++) bins[at++] = binOf(cells[row]);
  return { bins, binCount, ordered };
}

/** The rows from `start` to `end` in each cell of a two-way table, line by line: one for each bin of `a`. */
export function crossTabulate(
  a: Pick<Feature, 'bins' | 'binCount'>,
  b: Pick<Feature, 'bins' | 'binCount'>,
  start = 0,
  end = a.bins.length,
): Int32Array {
  const [lines, columns, width] = [a.bins, b.bins, b.binCount];
  const counts = new Int32Array(a.binCount * width);
  for (let row = start; row < end; row++)
    counts[(Math.imul(lines[row], width) + columns[row]) | 0]++;
  return counts;
}
