import type { Progress } from '../../base/progress.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { takeValues } from '../../table/take.ts';
import { isMeasure } from '../field.ts';
import { spreadRows } from '../values.ts';
import type { Quantity } from './quantities.ts';
import type { OrderRule } from './rule.ts';

const SAMPLE_ROWS = 2000;

/** Pairs in which one never exceeds the other, though their ranges would allow it. */
export function findOrders(quantities: readonly Quantity[], progress: Progress): OrderRule[] {
  // An order holds by chance about exp(-expected breaches) of the time, and every pair is tried.
  const enoughBreaches = 2 + 2 * Math.log(quantities.length);
  const successors = new Map(
    quantities.map((earlier, done) => {
      progress(done / quantities.length);
      const isOrdered = (later: Quantity): boolean => {
        const joint = comparable(earlier, later) ? jointRowsInOrder(earlier, later) : 0;
        if (joint < MIN_SHARED) return false;
        // Between dates an order is likely to be meant, however few rows show it.
        return (
          earlier.field.kind === 'date' || joint * chanceOfBreach(earlier, later) >= enoughBreaches
        );
      };
      return [earlier, new Set(quantities.filter(isOrdered))];
    }),
  );
  return [...successors]
    .sort(([a], [b]) => a.low - b.low || a.high - b.high)
    .flatMap(([earlier, laters]) => {
      const steps = [...laters].filter((between) => between.isComplete);
      return [...laters]
        .filter((later) => !steps.some((between) => successors.get(between)?.has(later)))
        .map((later): OrderRule => ({
          kind: 'order',
          earlier: earlier.position,
          later: later.position,
        }));
    });
}

function comparable(earlier: Quantity, later: Quantity): boolean {
  const [a, b] = [earlier.field, later.field];
  if (a === b || earlier.high <= later.low || (a.kind === 'date') !== (b.kind === 'date'))
    return false;
  // Between yes-no codes an order only says which combinations occur.
  return [a, b].every((field) => isMeasure(field) || field.levelCount > 2);
}

/** How many rows have both, or 0 if any breaks the order or the two are equal throughout. */
function jointRowsInOrder({ numbers: a }: Quantity, { numbers: b }: Quantity): number {
  let before = 0;
  let equal = 0;
  for (let row = 0; row < a.length; row++) {
    if (a[row] > b[row]) return 0;
    if (a[row] < b[row]) before++;
    else if (a[row] === b[row]) equal++;
  }
  return before > 0 ? before + equal : 0;
}

/** How often the order would break if the two columns were paired at random. */
function chanceOfBreach({ numbers: a }: Quantity, { numbers: b }: Quantity): number {
  const rows = spreadRows(a.length, SAMPLE_ROWS, (row) => a[row] <= b[row]);
  const earlier = takeValues(a, rows).sort();
  const later = takeValues(b, rows).sort();
  let below = 0;
  let breaches = 0;
  for (const value of earlier) {
    while (later[below] < value) below++;
    breaches += below;
  }
  return breaches / rows.length ** 2;
}
