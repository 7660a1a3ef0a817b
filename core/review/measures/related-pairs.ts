import { factsOf } from '../../recipe/detect/facts.ts';
import { ranked, thinned } from '../../stats/lists.ts';
import { sumOf } from '../../stats/moments.ts';
import { countBelow, quantile } from '../../stats/sorted.ts';
import { spreadRows } from '../../table/rows.ts';
import { DAY_MS, type NumericColumn } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import { completeRows, numericPairs, type Pair } from './columns.ts';

/** Two dates or amounts whose difference means something: it is small, or nearly always of one sign. */
export interface RelatedPair {
  readonly names: readonly [string, string];
  /** The second less the first, in the source and in the release. */
  readonly gaps: readonly [NumericColumn, NumericColumn];
  readonly isOrdered: boolean;
}

const MOST_COLUMNS = 60;
const MOST_PAIRS = 20;
const PROBE_ROWS = 400;
const FEWEST_ROWS = 30;
const TIGHT = 0.4;
const MOST_BREACHES = 0.05;
/** An order says something only where columns paired at random would often break it. */
const CHANCE_BREACHES = 0.15;

/** A column in the source and in the release, with a few of the source's values. */
interface Probed {
  readonly before: NumericColumn;
  readonly after: NumericColumn;
  readonly probe: Float64Array;
}

interface Relation {
  /** The one that is mostly the smaller. */
  readonly first: Probed;
  readonly second: Probed;
  readonly isOrdered: boolean;
  /** The spread of the difference, as a share of the second's. */
  readonly looseness: number;
}

export function relatedPairs(pair: Pair): RelatedPair[] {
  const rows = spreadRows(pair.original.rowCount, PROBE_ROWS);
  const columns = thinned(numericPairs(pair), MOST_COLUMNS)
    .map((column) => ({ ...column, probe: takeValues(column.before.values, rows) }))
    .filter(({ before }) => factsOf(before).distinct > 10);
  const found = columns.flatMap((a, i) =>
    columns.slice(0, i).flatMap((b) => relationOf(a, b) ?? []),
  );
  return ranked(found, ({ looseness }) => -looseness)
    .slice(0, MOST_PAIRS)
    .map((relation) => ({
      names: [relation.first.before.name, relation.second.before.name],
      gaps: [gapColumn(relation, 'before'), gapColumn(relation, 'after')],
      isOrdered: relation.isOrdered,
    }));
}

function relationOf(a: Probed, b: Probed): Relation | undefined {
  if (a.before.type !== b.before.type) return undefined;
  const joint = completeRows([a.probe, b.probe]);
  if (joint.length < FEWEST_ROWS) return undefined;
  const differences = Float64Array.from(joint, (row) => a.probe[row] - b.probe[row]).sort();
  const lean = quantile(differences, 0.5) + quantile(differences, 0.9) + quantile(differences, 0.1);
  const [first, second] = lean >= 0 ? [b, a] : [a, b];
  const [low, high] = [first, second].map(({ probe }) =>
    Float64Array.from(joint, (row) => probe[row]),
  );
  const breaches = low.filter((value, at) => value > high[at]).length / joint.length;
  high.sort();
  const byChance =
    sumOf(low.map((value) => countBelow(high, value))) / (joint.length * joint.length);
  const isOrdered = breaches <= MOST_BREACHES && byChance >= CHANCE_BREACHES + breaches;
  const looseness = interdecileRange(differences) / interdecileRange(high);
  return isOrdered || looseness < TIGHT ? { first, second, isOrdered, looseness } : undefined;
}

function interdecileRange(sorted: Float64Array): number {
  return quantile(sorted, 0.9) - quantile(sorted, 0.1);
}

function gapColumn({ first, second }: Relation, side: 'before' | 'after'): NumericColumn {
  const unit = first.before.type === 'date' ? DAY_MS : 1;
  const values = second[side].values.map((value, row) =>
    Number(((value - first[side].values[row]) / unit).toPrecision(12)),
  );
  const name = `${second.before.name} less ${first.before.name}${unit > 1 ? ', in days' : ''}`;
  return { type: 'number', name, values, format: {} };
}
