import { MIN_SHARED } from '../../../recipe/recipe.ts';
import { clamp } from '../../../stats/clamp.ts';
import { ranked } from '../../../stats/lists.ts';
import { snap } from '../../../table/grid.ts';
import { keepRows, partition } from '../../../table/rows.ts';
import { allRows } from '../../../table/take.ts';
import { isMeasure, type Category, type Field } from '../../field.ts';
import { isCommon, strayLimit, type Setting } from '../../noise.ts';
import { majorities, outcomeTable } from '../outcome-table.ts';
import { borrower, isNear, type Among, type ConstraintKind } from '../rule.ts';

/** A label settles another column: a code its name, a town its region. `fields` has the settled first. */
export interface Lookup extends Among {
  readonly kind: 'lookup';
  /** For each level; NaN leaves the other column free. */
  readonly outcomes: Float64Array;
}

/** The pooled label stands for many, and so is no evidence of a lookup. */
function keysOf({ values, pooledLevel }: Category): Float64Array {
  return pooledLevel === null
    ? values
    : values.map((level) => (level === pooledLevel ? NaN : level));
}

export function lookupOf(
  positions: readonly number[],
  fields: readonly Field[],
  setting: Setting,
): Lookup {
  const [target, key] = [fields[positions[0]], fields[positions[1]] as Category];
  const keys = key.values;
  const outcomes = new Float64Array(key.meanings.length).fill(NaN);
  for (const [level, { outcome, rows, all }] of majorities(keys, target.values))
    if (level !== key.pooledLevel || rows === all) outcomes[level] = outcome;
  const agreeing = keepRows(
    allRows(keys.length),
    (row) => outcomes[keys[row]] === target.values[row],
  );
  // Each entry rests on more than strays, and an amount that few units hold must not come back through it.
  const threshold = isMeasure(target) ? MIN_SHARED : strayLimit(setting) + 1;
  partition(agreeing, Int32Array.from(keys), outcomes.length).forEach((rows, level) => {
    if (!isCommon(rows, setting, threshold)) outcomes[level] = NaN;
  });
  return { kind: 'lookup', fields: positions, outcomes };
}

export const lookup: ConstraintKind<Lookup> = {
  find({ fields, setting, strays, progress }) {
    const rules: Lookup[] = [];
    fields.forEach((field, from) => {
      progress(from / fields.length);
      if (isMeasure(field)) return;
      const keys = keysOf(field);
      fields.forEach(({ values }, to) => {
        const isReversed = rules.some((rule) => rule.fields[0] === from && rule.fields[1] === to);
        if (!isNear(from, to) || isReversed) return;
        if (outcomeTable(keys, values, fields.length, strays))
          rules.push(lookupOf([to, from], fields, setting));
      });
    });
    // Finer labels come first, so that the rules can be applied in order.
    return ranked(rules, ({ outcomes }) => outcomes.length);
  },

  repair({ fields: [to, from], outcomes }, fields, fixed) {
    const [target, keys] = [fields[to], fields[from].values];
    // The steward's bounds and decimals apply to a looked-up number too.
    const allowed = isMeasure(target)
      ? outcomes.map((outcome) => clamp(snap(outcome, target.grid), target.min, target.max))
      : outcomes;
    const outcomeIn = (row: number): number => (keys[row] >= 0 ? allowed[keys[row]] : NaN);
    const borrow = borrower(keys.length);
    return {
      holds: (row) => !(Math.abs(outcomeIn(row) - target.values[row]) > 0),
      mend(row) {
        if (!fixed.has(to)) target.values[row] = outcomeIn(row);
        else if (!fixed.has(from)) {
          const lender = borrow((other) => outcomeIn(other) === target.values[row]);
          if (lender >= 0) keys[row] = keys[lender];
        }
      },
    };
  },

  describe: (_, [to, from]) => `${from} determines ${to}`,
};

/**
 * A coarse label, such as the region, is drawn far better than the postcode that determines it. So
 * rows whose two labels disagree first exchange their fine labels, in place.
 */
export function exchangeKeys(
  { fields: [to, from], outcomes }: Lookup,
  fields: readonly Field[],
  rows: Int32Array,
): void {
  const [keys, drawn] = [fields[from].values, fields[to].values];
  const open = keepRows(
    rows,
    (row) => !Number.isNaN(keys[row] + drawn[row]) && outcomes[keys[row]] !== drawn[row],
  );
  // The keys on offer, by the outcome that they give. Those under NaN go with any.
  const offers = new Map<number, number[]>();
  for (const row of open) {
    const outcome = outcomes[keys[row]];
    if (!offers.get(outcome)?.push(keys[row])) offers.set(outcome, [keys[row]]);
  }
  const unserved = keepRows(open, (row) => {
    const key = offers.get(drawn[row])?.pop() ?? offers.get(NaN)?.pop();
    if (key !== undefined) keys[row] = key;
    return key === undefined;
  });
  [...offers.values()].flat().forEach((key, i) => (keys[unserved[i]] = key));
}
