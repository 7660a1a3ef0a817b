import type { Progress } from '../../base/progress.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { sortValues } from '../../table/sort.ts';
import { takeCodes, takeValues } from '../../table/take.ts';
import { isMeasure, ownValues, type Field } from '../field.ts';
import { spreadRows } from '../values.ts';
import type { LookupRule } from './rule.ts';

const SAMPLE_ROWS = 3000;

/** Consecutive values of the determining field that all give one outcome. */
interface Stretch {
  readonly first: number;
  last: number;
  outcome: number;
  rows: number;
}

/**
 * Pairs in which one field settles the other: a code and its label, a town and its region, an age
 * and its band. Finer fields come first, so that the rules can be applied in order.
 */
export function findLookups(fields: readonly Field[], progress: Progress): LookupRule[] {
  const values = fields.map(ownValues);
  const enoughEvidence = 5 + 2 * Math.log(fields.length);
  const rules: LookupRule[] = [];
  fields.forEach((field, from) => {
    progress(from / fields.length);
    const keys = values[from];
    const sample = spreadRows(keys.length, SAMPLE_ROWS, (row) => !Number.isNaN(keys[row]));
    const sampleOrder = takeCodes(sample, sortValues(takeValues(keys, sample)).order);
    let order: Int32Array | undefined;
    fields.forEach((other, to) => {
      if (to === from) return;
      const probe = stretchesOf(field, keys, values[to], sampleOrder);
      if (!probe || probe.length < 2) return;
      if (rules.some((rule) => rule.from === to && rule.to === from)) return;
      const stretches = stretchesOf(field, keys, values[to], (order ??= sortValues(keys).order));
      if (!stretches || evidenceOf(stretches, field, other) < enoughEvidence) return;
      rules.push({ kind: 'determines', from, to, ...tableOf(stretches, field) });
    });
  });
  return rules.sort((a, b) => b.outcomes.length - a.outcomes.length);
}

/** Null where a key gives two outcomes, or where a measure's outcomes change too often to count. */
function stretchesOf(
  field: Field,
  keys: Float64Array,
  outcomes: Float64Array,
  order: Int32Array,
): Stretch[] | null {
  const merges = isMeasure(field);
  const stretches: Stretch[] = [];
  let open: Stretch | undefined;
  for (let i = 0; i < order.length; i++) {
    const key = keys[order[i]];
    const outcome = outcomes[order[i]];
    if (Number.isNaN(outcome)) continue;
    if (open && open.outcome === outcome && (merges || open.last === key)) {
      open.last = key;
      open.rows++;
    } else if (open?.last === key) {
      if (merges || key !== field.pooledLevel) return null;
      open.outcome = NaN;
    } else {
      stretches.push((open = { first: key, last: key, outcome, rows: 1 }));
      if (merges && stretches.length * MIN_SHARED > order.length) return null;
    }
  }
  return stretches;
}

/** The log of the odds against unrelated columns lining up so; no evidence if it shows a rare value. */
function evidenceOf(all: readonly Stretch[], from: Field, to: Field): number {
  const stretches = all.filter(({ outcome }) => !Number.isNaN(outcome));
  // A band of a few rows is where some people happen to lie, not a boundary that anyone drew.
  if (isMeasure(from) && stretches.some(({ rows }) => rows < MIN_SHARED)) return 0;
  const holders = new Map<number, number>();
  for (const { outcome, rows } of stretches)
    holders.set(outcome, (holders.get(outcome) ?? 0) + rows);
  if (isMeasure(to) && [...holders.values()].some((rows) => rows < MIN_SHARED)) return 0;
  const total = stretches.reduce((sum, { rows }) => sum + rows, 0);
  const boundaryCost = isMeasure(from) ? 1 + Math.log(total / stretches.length) : 0;
  return stretches.reduce((evidence, { outcome, rows }) => {
    const surprise = Math.log(total / (holders.get(outcome) as number));
    return evidence + (rows - 1) * surprise - boundaryCost;
  }, 0);
}

function tableOf(
  stretches: readonly Stretch[],
  from: Field,
): Pick<LookupRule, 'limits' | 'outcomes'> {
  if (isMeasure(from)) {
    return {
      limits: Float64Array.from(
        stretches,
        ({ last }, i) => (last + (stretches[i + 1]?.first ?? Infinity)) / 2,
      ),
      outcomes: Float64Array.from(stretches, ({ outcome }) => outcome),
    };
  }
  const outcomes = new Float64Array(from.levelCount).fill(NaN);
  for (const { first, outcome } of stretches) outcomes[first] = outcome;
  return { limits: outcomes.map((_, level) => level), outcomes };
}
