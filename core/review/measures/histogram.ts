import { textFacts } from '../../recipe/detect/facts.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { ranked } from '../../stats/lists.ts';
import { countUpTo, sortedKnown } from '../../stats/sorted.ts';
import { isBlank } from '../../table/cells.ts';
import { roundTo } from '../../table/precision.ts';
import { partition } from '../../table/rows.ts';
import type { Column, NumericColumn, TextColumn } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { countUnits } from '../../table/units.ts';
import type { SeriesChart } from '../../wording/chart.ts';
import type { Blur } from '../evidence/blur.ts';
import { binEdges, binLabels } from './bin-edges.ts';
import { cellsOf, isNumeric } from './columns.ts';

const MOST_LABELS = 10;

interface Bins {
  readonly labels: readonly string[];
  /** A filled cell's bar. */
  barOf(cell: number): number;
}

/**
 * A column before and after. The bars come from the release, which is public anyway. The source's
 * side is blurred, and no bar stands for fewer than `MIN_SHARED` of its people.
 */
export function histogramOf(
  before: Column,
  after: Column,
  units: Int32Array | undefined,
  blur: Pick<Blur, 'count'>,
): SeriesChart | undefined {
  const { labels, barOf } = isNumeric(after) ? numberBins(after) : labelBins(after);
  const [real, released] = [before, after].map((column) => {
    const cells = cellsOf(column);
    const bars = new Int32Array(cells.length).map((_, row) =>
      isBlank(column, row) ? labels.length : barOf(cells[row]),
    );
    return partition(allRows(cells.length), bars, labels.length + 1);
  });
  const bars = [...labels, '(blank)']
    .map((label, bar) => ({
      label,
      before: blur.count(real[bar].length),
      after: released[bar].length,
      people: countUnits(real[bar], units, MIN_SHARED),
    }))
    .filter((bar) => Math.min(bar.people, bar.before) >= MIN_SHARED);
  if (bars.length < 2) return undefined;
  // Shares are of the rows shown, so that what is left out cannot be had by subtraction.
  const shares = (side: 'before' | 'after'): number[] => {
    const total = bars.reduce((sum, bar) => sum + bar[side], 0);
    return bars.map((bar) => roundTo(bar[side] / Math.max(1, total), 3));
  };
  return {
    kind: 'bars',
    title: before.name,
    xLabel: before.name,
    yLabel: 'Share of rows',
    unit: 'share',
    labels: bars.map(({ label }) => label),
    series: [
      { name: 'Source', tone: 'source', values: shares('before') },
      { name: 'Release', tone: 'release', values: shares('after') },
    ],
  };
}

function numberBins(column: NumericColumn): Bins {
  const edges = binEdges(column, sortedKnown(column.values));
  const sorted = Float64Array.from(edges);
  return { labels: binLabels(column, edges), barOf: (value) => countUpTo(sorted, value) };
}

/** A label that the release withholds must not appear in its report. */
function labelBins(column: TextColumn): Bins {
  const { counts } = textFacts(column);
  const shown = ranked(
    [...counts.keys()].filter((code) => counts[code] >= MIN_SHARED),
    (code) => counts[code],
  ).slice(0, MOST_LABELS);
  const bars = new Map(shown.map((code, bar) => [code, bar]));
  return {
    labels: [...shown.map((code) => column.labels[code]), '(all others)'],
    barOf: (code) => bars.get(code) ?? shown.length,
  };
}
