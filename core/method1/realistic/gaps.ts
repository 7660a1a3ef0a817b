import { clamp } from '../../stats/clamp.ts';
import { takeValues } from '../../table/take.ts';
import { isMeasure, type Field, type Measure } from '../field.ts';
import { snap, spacingOf } from '../grid.ts';
import { derivedFields, type OrderRule, type Rule } from '../rules/rule.ts';
import { forEachTie, spreadRows } from '../values.ts';

const SAMPLE_ROWS = 2000;
const PROBE_ROWS = 100;
/** A gap is modelled where it varies this much less than the later value itself. */
const TIGHT = 0.3;

type Pair = Pick<OrderRule, 'earlier' | 'later'>;

/**
 * The pairs in which the later field is better modelled as its distance from the earlier one. A
 * stay of three days is lost in the spread of admission dates over five years, unless it is a
 * column of its own; and so is a wage that mostly equals the income. Each pair comes after the one
 * that gives its earlier value.
 */
export function tightPairs(rules: readonly Rule[], fields: readonly Field[]): Pair[] {
  const derived = derivedFields(rules);
  const best = new Map<number, { pair: Pair; looseness: number }>();
  const follows = (field: number | undefined, leader: number): boolean =>
    field !== undefined && (field === leader || follows(best.get(field)?.pair.earlier, leader));
  for (const pair of [...rules.filter((rule) => rule.kind === 'order'), ...oftenEqual(fields)]) {
    if (derived.has(pair.later) || follows(pair.earlier, pair.later)) continue;
    const looseness = loosenessOf(fields[pair.earlier], fields[pair.later]);
    if (looseness < (best.get(pair.later)?.looseness ?? TIGHT))
      best.set(pair.later, { pair, looseness });
  }
  const depthOf = ({ earlier }: Pair): number => {
    const before = best.get(earlier);
    return before ? 1 + depthOf(before.pair) : 0;
  };
  return Array.from(best.values(), ({ pair }) => pair).sort((a, b) => depthOf(a) - depthOf(b));
}

/** Pairs of measures that agree in most rows, not counting rows in which both are zero. */
function oftenEqual(fields: readonly Field[]): Pair[] {
  const rows = spreadRows(fields[0].values.length, PROBE_ROWS);
  const probes = fields.flatMap((field, position) =>
    isMeasure(field) ? [{ position, values: takeValues(field.values, rows) }] : [],
  );
  return probes.flatMap((later, j) =>
    probes.slice(0, j).flatMap((earlier) => {
      let equal = 0;
      for (let i = 0; i < rows.length; i++)
        if (later.values[i] === earlier.values[i] && later.values[i] !== 0) equal++;
      return 2 * equal > rows.length ? [{ earlier: earlier.position, later: later.position }] : [];
    }),
  );
}

function loosenessOf(earlier: Field, later: Field): number {
  if (!isMeasure(earlier) || !isMeasure(later)) return Infinity;
  const [a, b] = [earlier.values, later.values];
  if (b.some((value, row) => Number.isNaN(a[row]) && !Number.isNaN(value))) return Infinity;
  const rows = spreadRows(b.length, SAMPLE_ROWS, (row) => !Number.isNaN(b[row]));
  const values = takeValues(b, rows).sort();
  const gaps = Float64Array.from(rows, (row) => b[row] - a[row]).sort();
  // A spike of the later value's own, such as the day a study closed, would not survive.
  if (largestTie(values) > largestTie(gaps) + 0.05 * rows.length) return Infinity;
  return deviationOf(gaps) / deviationOf(values);
}

function deviationOf(sorted: Float64Array): number {
  const median = sorted[sorted.length >> 1];
  return sorted.reduce((sum, value) => sum + Math.abs(value - median), 0);
}

function largestTie(sorted: Float64Array): number {
  let largest = 0;
  forEachTie(sorted, (start, end) => (largest = Math.max(largest, end - start)));
  return largest;
}

export function gapField(earlier: Measure, later: Measure): Measure {
  const grid = spacingOf(earlier.grid) < spacingOf(later.grid) ? earlier.grid : later.grid;
  const values = later.values.map((value, row) => snap(value - earlier.values[row], grid));
  return { ...later, values, grid, min: -Infinity, max: Infinity };
}

/** Turns released gaps back into later values, in place. */
export function closeGaps(earlier: Float64Array, { values, grid, min, max }: Measure): void {
  for (let row = 0; row < values.length; row++) {
    values[row] = clamp(snap(earlier[row] + values[row], grid), min, max);
  }
}
