import { clamp } from '../../stats/clamp.ts';
import { countBelow } from '../../stats/sorted.ts';
import { isMeasure, type Field } from '../field.ts';
import { snap } from '../grid.ts';
import { countFilled } from '../values.ts';
import { dialOf, type Dial } from './dial.ts';
import {
  derivedFields,
  excessOf,
  type LookupRule,
  type OrderRule,
  type Rule,
  type SumRule,
} from './rule.ts';

/** Watches one rule in the released fields, and changes a row as little as it can to keep it. */
export interface Keeper {
  holds(row: number): boolean;
  mend(row: number, isFirstTry: boolean): void;
}

export function keepersOf(rules: readonly Rule[], fields: readonly Field[]): Keeper[] {
  const dials = fields.map(dialOf);
  const derived = derivedFields(rules);
  return rules.map((rule) => {
    if (rule.kind === 'sum') return sumKeeper(rule, dials, derived);
    return rule.kind === 'order'
      ? orderKeeper(rule, fields, dials, derived)
      : lookupKeeper(rule, fields);
  });
}

/** The total follows the parts. Where that would take it out of range, the largest part gives way. */
function sumKeeper(rule: SumRule, dials: readonly Dial[], derived: Set<number>): Keeper {
  let current = 0;
  const read = (field: number): number => dials[field].read(current);
  const excessIn = (row: number): number => {
    current = row;
    return excessOf(rule, read);
  };
  const followParts = (row: number): number => {
    const sum = rule.parts.reduce(
      (sum, { field, weight }) => sum + (weight * read(field) || 0),
      rule.offset,
    );
    dials[rule.total].turn(row, sum);
    return excessIn(row);
  };
  return {
    holds: (row) => excessIn(row) === 0,
    mend(row) {
      current = row;
      let excess = followParts(row);
      if (excess === 0) return;
      const size = ({ field, weight }: SumRule['parts'][number]): number =>
        derived.has(field) ? 0 : Math.abs(weight * read(field));
      const filled = rule.parts.filter(({ field }) => !Number.isNaN(read(field)));
      for (const { field, weight } of filled.sort((a, b) => size(b) - size(a))) {
        const change = -excess / weight;
        dials[field].turn(row, read(field) + change, change > 0 ? Math.ceil : Math.floor);
        excess = followParts(row);
        if (excess === 0) return;
      }
    },
  };
}

/** The sparser column gives way, since the rest of the row was drawn to suit the fuller one. */
function orderKeeper(
  rule: OrderRule,
  fields: readonly Field[],
  dials: readonly Dial[],
  derived: Set<number>,
): Keeper {
  const [earlier, later] = [dials[rule.earlier], dials[rule.later]];
  const holds = (row: number): boolean => !(earlier.read(row) > later.read(row));
  const raise = (row: number, by: number): void =>
    later.turn(row, earlier.read(row) + by, Math.ceil);
  const lower = (row: number, by: number): void =>
    earlier.turn(row, later.read(row) - by, Math.floor);
  const firmness = (field: number): number =>
    derived.has(field) ? Infinity : countFilled(fields[field].values);
  const [first, second] =
    firmness(rule.earlier) < firmness(rule.later) ? [lower, raise] : [raise, lower];
  return {
    holds,
    mend(row, isFirstTry) {
      // Mirroring the overshoot, where there is room, avoids a heap of rows with the two equal.
      first(row, isFirstTry ? earlier.read(row) - later.read(row) : 0);
      if (!holds(row)) second(row, 0);
    },
  };
}

function lookupKeeper(
  { from, to, limits, outcomes }: LookupRule,
  fields: readonly Field[],
): Keeper {
  const keys = fields[from].values;
  const target = fields[to];
  const { values } = target;
  // The steward's bounds and decimals apply to a looked-up number too.
  const allowed = isMeasure(target)
    ? outcomes.map((outcome) => clamp(snap(outcome, target.grid), target.min, target.max))
    : outcomes;
  const outcomeIn = (row: number): number =>
    Number.isNaN(keys[row]) ? NaN : allowed[countBelow(limits, keys[row])];
  return {
    holds: (row) => !(Math.abs(outcomeIn(row) - values[row]) > 0),
    mend(row) {
      if (isMeasure(target) || !target.groupsRows) values[row] = outcomeIn(row);
    },
  };
}
