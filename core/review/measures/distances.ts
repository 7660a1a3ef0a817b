import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { buildTree } from '../../distance/kd-tree.ts';
import { findNeighbours, type Neighbours } from '../../distance/neighbours.ts';
import { indexColumns, paperMeasures } from '../../distance/paper-measures.ts';
import { pointsOf, type Points } from '../../distance/points.ts';
import { samplePoints, sampleRows, takePoints } from '../../distance/sample.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { clamp } from '../../stats/clamp.ts';
import { quantile } from '../../stats/sorted.ts';
import { takeValues } from '../../table/take.ts';
import type { Chart } from '../../wording/chart.ts';
import { percent } from '../../wording/numbers.ts';
import type { Figure } from '../finding.ts';
import { completePairs, varies, type Pair } from './columns.ts';

const DECILES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

/** Neighbours among the source rows, of released rows and of source rows as if they were fresh. */
interface BothSearches {
  readonly released: Neighbours;
  readonly fresh: Neighbours;
}

/** These figures decide nothing, so a large table gets few of the exact searches that they need. */
function affordableQueries(cells: number): number {
  return Math.round(clamp(2e7 / cells, 100, 1000));
}

export function describeDistances(
  [original, release]: readonly Points[],
  random: RandomStream,
  progress: Progress,
): { figures: Figure[]; charts: Chart[] } {
  const most = affordableQueries(original.count * original.width);
  const tree = buildTree(original);
  const except = sampleRows(original.count, most, random);
  const searches = {
    released: findNeighbours(tree, samplePoints(release, most, random), {
      second: true,
      progress: partOf(progress, 0, 0.5),
    }),
    fresh: findNeighbours(tree, takePoints(original, except), {
      second: true,
      except,
      progress: partOf(progress, 0.5, 1),
    }),
  };
  return { figures: distanceFigures(searches), charts: distanceChart(searches) };
}

function distanceFigures({ released, fresh }: BothSearches): Figure[] {
  if (released.rows.length === 0) return [];
  const figure = (
    label: string,
    share: number,
    of: (found: typeof fresh) => Float64Array,
  ): Figure => {
    const [value, reference] = [released, fresh].map((found) =>
      quantile(of(found).slice().sort(), share),
    );
    return { label, unit: 'number', value, reference };
  };
  const ratios = ({ distances, seconds }: typeof fresh): Float64Array =>
    distances.map((distance, i) => (seconds[i] > 0 ? distance / seconds[i] : 1));
  return [
    figure(
      'Distance to the nearest source row, 5th percentile',
      0.05,
      ({ distances }) => distances,
    ),
    figure('Nearest over second-nearest distance, median', 0.5, ratios),
  ];
}

function distanceChart({ released, fresh }: BothSearches): Chart[] {
  if (Math.min(released.rows.length, fresh.rows.length) < 10 * MIN_SHARED) return [];
  const deciles = (distances: Float64Array): number[] => {
    const sorted = distances.slice().sort();
    return DECILES.map((share) => quantile(sorted, share));
  };
  return [
    {
      kind: 'lines',
      title: 'Distance to the nearest source row',
      xLabel: 'Rows, from the nearest to the farthest',
      yLabel: 'Distance, in ranks',
      unit: 'number',
      labels: DECILES.map(percent),
      series: [
        { name: 'Fresh rows', tone: 'reference', values: deciles(fresh.distances) },
        { name: 'Release', tone: 'release', values: deciles(released.distances) },
      ],
    },
  ];
}

/** The paper's EUC and Matches. */
export function paperFigures(pair: Pair, random: RandomStream, progress: Progress): Figure[] {
  const columns = completePairs(pair).filter(({ before }) => before.type === 'number');
  const { original, release } = pair;
  // On a few of the columns, equal rows would be natural and would read as copies.
  const isTelling =
    columns.length > 0 && 2 * columns.length >= original.columns.filter(varies).length;
  if (!isTelling || release.rowCount === 0 || original.rowCount < 2 * MIN_SHARED) return [];
  const most = affordableQueries(original.rowCount * columns.length);
  const [rows, except] = [release, original].map(({ rowCount }) =>
    sampleRows(rowCount, most, random),
  );
  const index = indexColumns(columns.map(({ before }) => before.values));
  const released = columns.map(({ after }) => takeValues(after.values, rows));
  const { euc, matches } = paperMeasures(index, released, partOf(progress, 0, 0.5));
  const own = pointsOf(columns.map(({ before }) => takeValues(before.values, except)));
  const fresh = findNeighbours(index, own, {
    except,
    progress: partOf(progress, 0.5, 1),
  }).distances.sort();
  // Uncapped, the mean would give away how far the most extreme person lies.
  const cap = fresh[fresh.length - MIN_SHARED];
  const freshEuc = fresh.reduce((sum, distance) => sum + Math.min(distance, cap), 0) / fresh.length;
  const freshMatches = fresh.filter((distance) => distance === 0).length / fresh.length;
  return [
    {
      label: 'EUC: mean distance to the nearest source row, in the unscaled number columns',
      unit: 'number',
      value: euc,
      reference: freshEuc,
    },
    {
      label: 'Matches: released rows equal to a source row in the same columns',
      unit: 'share',
      value: matches,
      reference: freshMatches,
    },
  ];
}
