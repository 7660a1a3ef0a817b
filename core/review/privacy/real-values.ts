import { ranked } from '../../stats/lists.ts';
import type { Column, Table } from '../../table/table.ts';
import { takeColumn } from '../../table/take.ts';
import { unitRowsOf, type UnitRows } from '../../table/units.ts';
import type { Chart } from '../../wording/chart.ts';
import { count, quoted } from '../../wording/text.ts';
import { worst, type Check } from '../check.ts';
import { intervalRow, limitChart } from '../interval-chart.ts';
import { cellsOf, isNumeric } from '../measures/columns.ts';
import {
  lowerBoundOf,
  returnsBeyondChance,
  type Excess,
  type Returns,
} from '../measures/excess.ts';
import { MOST_VALUES, returnedLabels, returnedValues } from '../measures/rare-values.ts';
import { morePrivate } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { columnNames } from '../wording.ts';

const MOST_CHARTED = 8;
/** Fewer one-of-a-kind values than this cannot show a pattern. */
const FEWEST_UNIQUES = 10;

interface ValueSet {
  /** What the values are, to fit in a sentence. */
  readonly kind: string;
  readonly returns: Returns;
}

interface ColumnResult extends ValueSet, Excess {
  readonly name: string;
}

export const realValues: Check = {
  id: 'real-values',
  countsPeople: true,
  readsSource: true,
  title: 'Real values',
  question: 'Does a column give back values that only one person has?',
  trouble: 'it gives back rare real values',
  method:
    'A value that one source row holds, and that is not just one rounding step from another, comes back if a released value, rounded as the source was, lies within a tenth of the gap to the next real value. A label must be equal. The chance level is how often source rows would do this to one another. Each column is judged on all such values and on those among its 20 lowest and 20 highest, and the worst column counts.',

  run({ people, release, provenance }, _, progress) {
    const [real, released] = [people, release].map(oncePerPerson);
    // Realistic mode deals values out evenly, and so hits nearly every step of a crowded column.
    const evenness = +(provenance?.recipe.mode === 'realistic');
    const results = people.columns.flatMap((_, position) => {
      progress(position / people.columns.length);
      return worstSet(real(position), released(position), evenness) ?? [];
    });
    if (results.length === 0) {
      const summary = `No column has ${FEWEST_UNIQUES} or more one-of-a-kind values that stand apart from the rest, so none could give a pattern of them back.`;
      return { status: 'pass', summary, figures: [], charts: [] };
    }
    // Among columns with no sure excess, one with few values is the worst only by chance.
    const columns = ranked(
      results,
      ({ excess, returns }) => excess.interval[0] + (excess.value * returns.returned) / 1e9,
    );
    const [{ excess }] = columns;
    const flagged = columns.filter((column) => judge(column.excess, LIMITS.realValues) !== 'pass');
    return {
      status: worst([
        judge(excess, LIMITS.realValues),
        ...flagged.map(({ seen }) => judge(seen, LIMITS.nearlyAllValues)),
      ]),
      summary: summaryOf(columns[0], flagged),
      figures: [
        {
          label: 'Rare values that come back in the worst column, beyond chance',
          unit: 'share',
          ...excess,
          reference: 0,
        },
        {
          label: 'Columns that give rare values back',
          unit: 'count',
          value: flagged.length,
          reference: 0,
        },
      ],
      charts: chartsOf(columns),
      remedy: morePrivate(provenance),
      ...(people.rowCount > MOST_VALUES && {
        sampled: `In each long numeric column, about ${count(MOST_VALUES / 10)} values at either end were examined, outliers included.`,
      }),
      // The worst of many columns is high by chance, so only its sure part counts.
      loss: excess.interval[0],
    };
  },
};

/** A value in two rows of one person is still theirs alone, and says nothing of chance. */
function oncePerPerson(table: Table): (position: number) => Column {
  if (!table.units) return (position) => table.columns[position];
  const people = unitRowsOf(table);
  return (position) => {
    const column = table.columns[position];
    return takeColumn(column, firstOfEachValue(cellsOf(column), people));
  };
}

/** A person's rows are compared one by one up to so many, which is quicker than a set. */
const FEW_ROWS = 32;

function firstOfEachValue(cells: Float64Array | Int32Array, people: UnitRows): Int32Array {
  const { rows, starts, count: peopleCount } = people;
  const kept = new Int32Array(rows.length);
  let length = 0;
  for (let person = 0; person < peopleCount; person++) {
    const first = length;
    const seen = starts[person + 1] - starts[person] > FEW_ROWS ? new Set<number>() : undefined;
    for (let at = starts[person]; at < starts[person + 1]; at++) {
      const cell = cells[rows[at]];
      let earlier = seen ? length : first;
      while (earlier < length && !Object.is(cells[kept[earlier]], cell)) earlier++;
      const isNew = seen ? seen.size < seen.add(cell).size : earlier === length;
      if (isNew) kept[length++] = rows[at];
    }
  }
  return kept.subarray(0, length);
}

function worstSet(before: Column, after: Column, evenness: number): ColumnResult | undefined {
  const sizeRatio = cellsOf(after).length / cellsOf(before).length;
  const sets = setsOf(before, after)
    .filter(({ returns }) => returns.uniques >= FEWEST_UNIQUES)
    .map((set) => ({
      name: before.name,
      ...set,
      ...returnsBeyondChance(set.returns, sizeRatio, evenness),
    }));
  return ranked(sets, lowerBoundOf).at(0);
}

function setsOf(before: Column, after: Column): ValueSet[] {
  if (!isNumeric(before) && !isNumeric(after)) {
    return [{ kind: 'one-of-a-kind labels', returns: returnedLabels(before, after) }];
  }
  if (!isNumeric(before) || !isNumeric(after)) return [];
  const { all, extremes } = returnedValues(before, after);
  return [
    { kind: 'one-of-a-kind values', returns: all },
    { kind: 'most extreme values', returns: extremes },
  ];
}

function summaryOf(
  { name, kind, returns, chance, excess }: ColumnResult,
  flagged: readonly ColumnResult[],
): string {
  const measured = `${count(returns.returned)} of its ${count(returns.uniques)} ${kind} came back, where chance would give about ${count(Math.round(chance.value * returns.uniques))}`;

  if (flagged.length === 0) {
    const doubt =
      judge(excess.value, LIMITS.realValues) === 'pass' ? '' : ': too few to be sure of a pattern';
    return `No column clearly gives back its rare values. In the worst, ${quoted(name)}, ${measured}${doubt}.`;
  }
  const others = flagged.slice(1).map((column) => column.name);
  const more = others.length > 0 ? ` The same goes for ${columnNames(others)}.` : '';
  return `${quoted(name)} gives real values away: ${measured}.${more}`;
}

function chartsOf(columns: readonly ColumnResult[]): Chart[] {
  const title =
    columns.length > MOST_CHARTED
      ? `The ${MOST_CHARTED} worst of ${count(columns.length)} columns`
      : 'Rare values that come back';
  const rows = columns
    .slice(0, MOST_CHARTED)
    .map((column) => intervalRow(column.name, column.excess));
  return [
    limitChart(
      { title, xLabel: 'Rare values that come back, beyond chance' },
      rows,
      LIMITS.realValues,
    ),
  ];
}
