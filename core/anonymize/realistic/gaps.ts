import { clamp } from '../../distance/estimate.ts';
import { takeValues } from '../../table/take.ts';
import { isMeasure, type Field, type Measure } from '../field.ts';
import { snap, spacingOf } from '../grid.ts';
import { derivedFields, type OrderRule, type Rule } from '../rules/rule.ts';
import { forEachTie, spreadRows } from '../values.ts';

const SAMPLE_ROWS = 2000;
/** A gap is modelled where it varies this much less than the later value itself. */
const TIGHT = 0.3;

/**
 * The orders in which the later value is better modelled as its distance from the earlier one. A
 * stay of three days is lost in the spread of admission dates over five years, unless it is a
 * column of its own. Each rule comes after the one that gives its earlier value.
 */
export function tightOrders(rules: readonly Rule[], fields: readonly Field[]): OrderRule[] {
  const derived = derivedFields(rules);
  const best = new Map<number, { rule: OrderRule; looseness: number }>();
  for (const rule of rules) {
    if (rule.kind !== 'order' || derived.has(rule.later)) continue;
    const looseness = loosenessOf(fields[rule.earlier], fields[rule.later]);
    if (looseness < (best.get(rule.later)?.looseness ?? TIGHT))
      best.set(rule.later, { rule, looseness });
  }
  const ordered: OrderRule[] = [];
  const place = (position: number): void => {
    const rule = best.get(position)?.rule;
    if (!rule) return;
    best.delete(position);
    place(rule.earlier);
    ordered.push(rule);
  };
  for (const position of [...best.keys()]) place(position);
  return ordered;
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
  return { ...later, values, grid, min: 0, max: Infinity };
}

/** Turns released gaps back into later values, in place. */
export function closeGaps(earlier: Float64Array, { values, grid, min, max }: Measure): void {
  for (let row = 0; row < values.length; row++) {
    values[row] = clamp(snap(earlier[row] + values[row], grid), min, max);
  }
}
