import { partOf } from '../../base/progress.ts';
import { embed } from '../../distance/embedding.ts';
import type { Points } from '../../distance/points.ts';
import { scaled, smoothRankScale, spreadScale } from '../../distance/scales.ts';
import { clamp } from '../../stats/clamp.ts';
import { ranked } from '../../stats/lists.ts';
import type { Table } from '../../table/table.ts';
import { percent } from '../../wording/numbers.ts';
import { count } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import { excessChart } from '../interval-chart.ts';
import { isNumeric } from '../measures/columns.ts';
import { describeDistances, paperFigures } from '../measures/distances.ts';
import { lowerBoundOf } from '../measures/excess.ts';
import { measureNearCopies, SEARCHED_ROWS } from '../measures/near-copies.ts';
import { sampleRegions } from '../measures/regions.ts';
import { morePrivate } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

/** A wide table is searched among fewer rows, each of which costs more. */
const MOST_CELLS = 250_000;
const FEWEST_SEARCHED = 3000;

export const closeness: Check = {
  id: 'closeness',
  countsPeople: true,
  readsSource: true,
  title: 'Closeness',
  question: 'Are released rows just real rows with small changes?',
  trouble: 'some rows are real ones in a thin disguise',
  method:
    'A released row points to a source row if that is at most a fifth, or a half, as far away as the next nearest. The reference is the same share for source rows among the other source rows. Distances are taken with numbers as ranks and in standard deviations, and the worst result counts; another tool’s release is also standardised on its own, which undoes a change of units. EUC and Matches are the paper’s measures, on the unscaled number columns that have no blanks, where those are at least half of the columns.',

  run({ people, release: whole, provenance }, random, overall) {
    if (people.rowCount < 3)
      return { skipped: 'The source has too few rows to compare distances.' };
    const most = clamp(MOST_CELLS / people.columns.length, FEWEST_SEARCHED, SEARCHED_ROWS);
    const tables = sampleRegions(
      [people, whole],
      Math.round(most),
      random,
      partOf(overall, 0, 0.1),
    );
    const progress = partOf(overall, 0.1, 1);
    const [original, release] = tables;
    const byRanks = embed(tables, 1, smoothRankScale);
    const views: (() => Points[])[] = [() => byRanks];
    if (original.columns.some(isNumeric)) {
      views.push(() => embed(tables, 1, spreadScale));
      if (!provenance) views.push(() => embed(tables.map(standardised), 1, () => (value) => value));
    }
    const steps = views.length + 2;
    const results = views.map((view, step) =>
      measureNearCopies(view(), random, partOf(progress, step / steps, (step + 1) / steps)),
    );
    const [found] = ranked(results, lowerBoundOf);
    const { seen, chance, excess, queries } = found;
    const distances = describeDistances(
      byRanks,
      random,
      partOf(progress, 1 - 2 / steps, 1 - 1 / steps),
    );
    const status = judge(excess, LIMITS.nearCopies);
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
        ...distances.figures,
        ...paperFigures({ original, release }, random, partOf(progress, 1 - 1 / steps, 1)),
      ],
      charts: [
        excessChart('Rows that point to one source row', excess, LIMITS.nearCopies),
        ...distances.charts,
      ],
      remedy: morePrivate(provenance),
      ...(queries < whole.rowCount && {
        sampled: `${count(queries)} released rows were compared with ${among}. The most unusual people are always compared with all rows, under Outliers.`,
      }),
      loss: excess.value,
    };
  },
};

function standardised(table: Table): Table {
  const columns = table.columns.map((column) => {
    if (!isNumeric(column)) return column;
    return { ...column, values: scaled(column.values, spreadScale(column.values), NaN) };
  });
  return { ...table, columns };
}
