import type { RandomStream } from '../../base/random.ts';
import { isMeasure, type Field } from '../field.ts';
import { keepRows } from '../values.ts';
import type { LookupRule, Rule } from './rule.ts';

/**
 * Where a fine label determines a coarse one, as a postcode does its region, the coarse one is
 * drawn far better. So rows whose two labels disagree exchange their fine labels, in place.
 */
export function matchKeys(
  rules: readonly Rule[],
  fields: readonly Field[],
  rows: Int32Array,
  random: RandomStream,
): void {
  const lookups = rules
    .filter((rule) => rule.kind === 'determines')
    .filter((rule) => !isMeasure(fields[rule.from]));
  const outcomeCount = ({ outcomes }: LookupRule): number => new Set(outcomes).size;
  for (const rule of lookups.sort((a, b) => outcomeCount(a) - outcomeCount(b))) {
    exchange(fields[rule.from].values, fields[rule.to].values, rule.outcomes, rows, random);
  }
}

function exchange(
  keys: Float64Array,
  drawn: Float64Array,
  outcomes: Float64Array,
  rows: Int32Array,
  random: RandomStream,
): void {
  const open = random.shuffle(
    keepRows(
      rows,
      (row) => !Number.isNaN(keys[row] + drawn[row]) && outcomes[keys[row]] !== drawn[row],
    ),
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
