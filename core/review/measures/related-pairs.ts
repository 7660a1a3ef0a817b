import { factsOf } from '../../recipe/detect/facts.ts';
import { ranked, thinned } from '../../stats/lists.ts';
import { subtractFrom } from '../../stats/moments.ts';
import {
  countBelow,
  countUpTo,
  quantile,
  shareOfPairsAbove,
  sortedKnown,
} from '../../stats/sorted.ts';
import { snap, UNROUNDED } from '../../table/grid.ts';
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

/** Rounds off the last bits of a subtraction. */
const TWELVE_DIGITS = { ...UNROUNDED, digits: 12 };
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
  const [ofA, ofB] = [takeValues(a.probe, joint), takeValues(b.probe, joint)];
  const gaps = ofA.slice();
  subtractFrom(gaps, ofB, 1);
  const differences = sortedKnown(gaps);
  const lean = quantile(differences, 0.5) + quantile(differences, 0.9) + quantile(differences, 0.1);
  const [first, second] = lean >= 0 ? [b, a] : [a, b];
  const [low, high] = (lean >= 0 ? [ofB, ofA] : [ofA, ofB]).map(sortedKnown);
  const broken = lean >= 0 ? countBelow(differences, 0) : joint.length - countUpTo(differences, 0);
  const breaches = broken / joint.length;
  const byChance = shareOfPairsAbove(low, high);
  const isOrdered = breaches <= MOST_BREACHES && byChance >= CHANCE_BREACHES + breaches;
  const looseness = interdecileRange(differences) / interdecileRange(high);
  return isOrdered || looseness < TIGHT ? { first, second, isOrdered, looseness } : undefined;
}

function interdecileRange(sorted: Float64Array): number {
  return quantile(sorted, 0.9) - quantile(sorted, 0.1);
}

function gapColumn({ first, second }: Relation, side: 'before' | 'after'): NumericColumn {
  const unit = first.before.type === 'date' ? DAY_MS : 1;
  const values = second[side].values.slice();
  subtractFrom(values, first[side].values, 1);
  for (let row = 0; row < values.length; row++)
    values[row] = snap(values[row] / unit, TWELVE_DIGITS);
  const name = `${second.before.name} less ${first.before.name}${unit > 1 ? ', in days' : ''}`;
  return { type: 'number', name, values, format: {} };
}
