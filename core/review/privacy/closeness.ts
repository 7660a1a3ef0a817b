import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { count } from '../../base/wording.ts';
import { embed } from '../../distance/embedding.ts';
import { findNeighbours } from '../../distance/neighbours.ts';
import { indexColumns, paperMeasures } from '../../distance/paper-measures.ts';
import { pointsOf, type Points } from '../../distance/points.ts';
import { sampleRows } from '../../distance/sample.ts';
import { rankScale, spreadScale } from '../../distance/scales.ts';
import { quantile } from '../../distance/sorted.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import type { Table } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import type { Chart } from '../chart.ts';
import { ranked, type Check } from '../check.ts';
import type { Figure } from '../finding.ts';
import { chanceChart } from '../interval-chart.ts';
import { completePairs, isNumeric, type Pair } from '../measures/columns.ts';
import { sureness } from '../measures/excess.ts';
import {
  affordableQueries,
  measureNearCopies,
  SEARCHED_ROWS,
  type NearCopies,
} from '../measures/near-copies.ts';
import { sampleRegions } from '../measures/regions.ts';
import { morePrivate } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { percent } from '../wording.ts';

const DECILES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

export const closeness: Check = {
  id: 'closeness',
  title: 'Closeness',
  question: 'Are released rows just real rows with small changes?',
  method:
    'A released row points to a source row if that is at most a fifth, or a half, as far away as the next nearest. The reference is the same share for source rows among the other source rows. Distances are taken with numbers as ranks and in standard deviations, and the worst result counts; another tool’s release is also ranked on its own, which undoes a change of units. EUC and Matches are the paper’s measures, on the unscaled number columns that have no blanks.',

  run({ people, release: whole, making }, random, progress) {
    if (people.rowCount < 3)
      return { skipped: 'The source has too few rows to compare distances.' };
    const tables = sampleRegions([people, whole], SEARCHED_ROWS, random);
    const [original, release] = tables;
    const views: (() => Points[])[] = [() => embed(tables)];
    if (original.columns.some(isNumeric)) {
      views.push(() => embed(tables, 1, spreadScale));
      if (!making) views.push(() => embed(tables.map(ownRanks), 1, () => (rank) => rank));
    }
    const steps = views.length + 1;
    const results = views.map((view, step) =>
      measureNearCopies(view(), random, partOf(progress, step / steps, (step + 1) / steps)),
    );
    const [found] = ranked(results, sureness);
    const { seen, chance, excess } = found;
    const status = judge(excess, LIMITS.nearCopies);
    const queries = found.released.rows.length;
    const among =
      original === people
        ? 'all source rows'
        : `${count(original.rowCount)} source rows from the same regions of the data`;
    return {
      status,
      summary: `${percent(seen.value)} of released rows are much nearer one source row than any other. Fresh rows would score ${percent(chance.value)}, so ${status === 'pass' ? 'there is no clear sign of disguised copies' : `about ${percent(excess.value)} look like disguised copies`}.`,
      figures: [
        {
          label: 'Released rows that point to one source row, beyond chance',
          unit: 'share',
          ...excess,
          reference: 0,
        },
        ...distanceFigures(results[0]),
        ...paperFigures({ original, release }, random, partOf(progress, 1 - 1 / steps, 1)),
      ],
      charts: [
        chanceChart('Rows that point to one source row', 'Share of rows', seen, chance),
        ...distanceChart(results[0]),
      ],
      remedy: morePrivate(making),
      ...(queries < whole.rowCount && {
        sampled: `${count(queries)} released rows were compared with ${among}. The most unusual people are always compared with all rows, under Outliers.`,
      }),
      loss: excess.value,
    };
  },
};

function ownRanks(table: Table): Table {
  const columns = table.columns.map((column) => {
    if (!isNumeric(column)) return column;
    const rank = rankScale(column.values);
    return {
      ...column,
      values: column.values.map((value) => (Number.isNaN(value) ? value : rank(value))),
    };
  });
  return { ...table, columns };
}

function distanceFigures({ released, fresh }: NearCopies): Figure[] {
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

function distanceChart({ released, fresh }: NearCopies): Chart[] {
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

function paperFigures(pair: Pair, random: RandomStream, progress: Progress): Figure[] {
  const columns = completePairs(pair).filter(({ before }) => before.type === 'number');
  const { original, release } = pair;
  if (columns.length === 0 || release.rowCount === 0 || original.rowCount < 2 * MIN_SHARED)
    return [];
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
      label: 'EUC: mean unscaled distance to the nearest source row',
      unit: 'number',
      value: euc,
      reference: freshEuc,
    },
    {
      label: 'Matches: released rows at no such distance',
      unit: 'share',
      value: matches,
      reference: freshMatches,
    },
  ];
}
