import { textFacts } from '../../recipe/detect/facts.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { ranked } from '../../stats/lists.ts';
import { countBelow, sortedKnown } from '../../stats/sorted.ts';
import { countBlanks } from '../../table/cells.ts';
import type { Column, NumericColumn, TextColumn } from '../../table/table.ts';
import type { SeriesChart } from '../../wording/chart.ts';
import { binEdges, binLabels } from './bin-edges.ts';
import { isNumeric } from './columns.ts';

const MOST_LABELS = 10;

interface Bar {
  readonly label: string;
  readonly before: number;
  readonly after: number;
}

/** A column before and after. No bar counts fewer than `MIN_SHARED` source rows. */
export function histogramOf(before: Column, after: Column): SeriesChart | undefined {
  const blanks = { label: '(blank)', before: countBlanks(before), after: countBlanks(after) };
  const bars = [...valueBars(before, after), blanks].filter((bar) => bar.before >= MIN_SHARED);
  if (bars.length < 2) return undefined;
  // Shares are of the rows shown, so that what is left out cannot be had by subtraction.
  const shares = (side: 'before' | 'after'): number[] => {
    const total = bars.reduce((sum, bar) => sum + bar[side], 0);
    return bars.map((bar) => bar[side] / Math.max(1, total));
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

function valueBars(before: Column, after: Column): Bar[] {
  if (isNumeric(before) && isNumeric(after)) return numberBars(before, after);
  return !isNumeric(before) && !isNumeric(after) ? labelBars(before, after) : [];
}

function numberBars(before: NumericColumn, after: NumericColumn): Bar[] {
  const [real, released] = [sortedKnown(before.values), sortedKnown(after.values)];
  const edges = binEdges(before, real);
  const bounds = [-Infinity, ...edges, Infinity];
  const rowsIn = (sorted: Float64Array, bin: number): number =>
    countBelow(sorted, bounds[bin + 1]) - countBelow(sorted, bounds[bin]);
  return binLabels(before, edges).map((label, bin) => ({
    label,
    before: rowsIn(real, bin),
    after: rowsIn(released, bin),
  }));
}

function labelBars(before: TextColumn, after: TextColumn): Bar[] {
  const [real, released] = [textFacts(before), textFacts(after)];
  const common = before.labels.flatMap((label, code) =>
    // A label that the release withholds must not appear in its report.
    real.counts[code] >= MIN_SHARED && released.counts[code] > 0
      ? [{ label, before: real.counts[code], after: released.counts[code] }]
      : [],
  );
  const shown = ranked(common, (bar) => bar.before).slice(0, MOST_LABELS);
  const rest = shown.reduce(
    (left, bar) => ({ ...left, before: left.before - bar.before, after: left.after - bar.after }),
    { label: '(all others)', before: real.filled, after: released.filled },
  );
  return [...shown, rest];
}
