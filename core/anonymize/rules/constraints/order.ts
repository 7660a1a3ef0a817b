import { log } from '../../../base/elementary.ts';
import { MIN_SHARED } from '../../../recipe/recipe.ts';
import { subtractFrom } from '../../../stats/moments.ts';
import { countBelow, shareOfPairsAbove, sortedKnown } from '../../../stats/sorted.ts';
import { extentOf } from '../../../table/extent.ts';
import { snap } from '../../../table/grid.ts';
import { countFilled, spreadRows } from '../../../table/rows.ts';
import { takeValues } from '../../../table/take.ts';
import { isMeasure, type Field } from '../../field.ts';
import { readerOf, writerOf, type Quantity } from '../quantities.ts';
import {
  isHopeless,
  isNear,
  MOST_SLIPS,
  strideFor,
  type Among,
  type ConstraintKind,
} from '../rule.ts';

/** The first field never exceeds the second. */
export interface Order extends Among {
  readonly kind: 'order';
}

const SAMPLE_ROWS = 2000;
/**
 * Chance must break an order so many times as often as the source does. A pulse is nearly always
 * below a blood pressure, but so is a stranger's.
 */
const CHANCE_RATIO = 10;
/** Numbers that break an order in more rows than this need a cliff, of so many rows to one. */
const FEW_SLIPS = 3;
const CLIFF = 5;

export const order: ConstraintKind<Order> = {
  find({ quantities, strays, progress }) {
    // An order holds by chance about exp(-expected breaches) of the time, and every pair is tried.
    const enough = 2 + 2 * log(quantities.length);
    const successors = new Map(
      quantities.map((earlier, done) => {
        progress(done / quantities.length);
        return [
          earlier,
          new Set(
            quantities.filter(
              (later) => comparable(earlier, later) && isOrdered(earlier, later, enough, strays),
            ),
          ),
        ];
      }),
    );
    return [...successors]
      .sort(([a], [b]) => a.low - b.low || a.high - b.high)
      .flatMap(([earlier, laters]) => {
        const steps = [...laters].filter((between) => between.isComplete);
        return [...laters]
          .filter((later) => !steps.some((between) => successors.get(between)?.has(later)))
          .map((later): Order => ({ kind: 'order', fields: [earlier.position, later.position] }));
      });
  },

  /** The sparser column gives way, since the rest of the row was drawn to suit the fuller one. */
  repair({ fields: pair }, fields, fixed) {
    const [earlier, later] = pair.map((position) => readerOf(fields[position]));
    const [setEarlier, setLater] = pair.map((position) =>
      fixed.has(position) ? () => {} : writerOf(fields[position]),
    );
    const raise = (row: number, by: number): void => setLater(row, earlier(row) + by, Math.ceil);
    const lower = (row: number, by: number): void => setEarlier(row, later(row) - by, Math.floor);
    const [a, b] = pair.map((position) =>
      fixed.has(position) ? Infinity : countFilled(fields[position].values),
    );
    const [first, second] = a < b ? [lower, raise] : [raise, lower];
    const holds = (row: number): boolean => !(earlier(row) > later(row));
    return {
      holds,
      mend(row, isFirstTry) {
        // Mirroring the overshoot, where there is room, avoids a heap of rows with the two equal.
        first(row, isFirstTry ? earlier(row) - later(row) : 0);
        if (!holds(row)) second(row, 0);
      },
    };
  },

  describe: ({ fields: [first] }, [earlier, later], fields) =>
    `${earlier} is never ${fields[first].kind === 'date' ? 'after' : 'above'} ${later}`,
};

/**
 * Each column is top-coded at a rank of its own, so the last admission can lie past the last
 * discharge. Where the one is fixed, the other's code gives way to it. That shows nothing new.
 */
export function withRoomFor(
  orders: readonly Order[],
  fields: readonly Field[],
  fixed: ReadonlySet<number>,
): Field[] {
  const roomy = [...fields];
  for (const { fields: pair } of orders) {
    const [earlier, later] = pair.map((position) => roomy[position]);
    if (!isMeasure(earlier) || !isMeasure(later)) continue;
    if (fixed.has(pair[0]) && later.bounds) {
      const needed = snap(extentOf(earlier.values).max, later.grid, Math.ceil);
      if (needed > later.max)
        roomy[pair[1]] = { ...later, max: Math.min(needed, later.bounds.max) };
    }
    if (fixed.has(pair[1]) && earlier.bounds) {
      const needed = snap(extentOf(later.values).min, earlier.grid, Math.floor);
      if (needed < earlier.min)
        roomy[pair[0]] = { ...earlier, min: Math.max(needed, earlier.bounds.min) };
    }
  }
  return roomy;
}

function comparable(earlier: Quantity, later: Quantity): boolean {
  const [a, b] = [earlier.field, later.field];
  if (
    !isNear(earlier.position, later.position) ||
    earlier.high <= later.low ||
    (a.kind === 'date') !== (b.kind === 'date')
  )
    return false;
  // Between yes-no codes an order only says which combinations occur.
  return [a, b].every((field) => isMeasure(field) || field.meanings.length > 2);
}

/** Whether the source keeps the order but for slips, and chance would break it in `enough` rows more. */
function isOrdered(
  { numbers: a, field }: Quantity,
  { numbers: b }: Quantity,
  enough: number,
  strays: number,
): boolean {
  const { below, breaches, filled } = compareRows(a, b);
  const nearlyAlwaysHolds = filled - breaches >= MIN_SHARED && breaches <= MOST_SLIPS * filled;
  if (!nearlyAlwaysHolds) return false;

  const slips = Math.max(0, breaches - strays);
  // Two columns that are mostly equal, and otherwise fall either way, have no order.
  if (below <= CHANCE_RATIO * slips + 2 * strays) return false;

  const breachesByChance = (): number => filled * chanceOfBreach(a, b);
  // Between dates an unbroken order is likely to be meant, however few rows show it.
  if (field.kind === 'date') return slips === 0 || breachesByChance() >= enough + 3 * breaches;
  if (slips > FEW_SLIPS && !hasCliff(a, b)) return false;
  return breachesByChance() >= enough + CHANCE_RATIO * slips + 3 * strays;
}

/** Counts the rows where `a` is below `b`, above it, and both are filled. It stops once the order is hopeless. */
function compareRows(
  a: Float64Array,
  b: Float64Array,
): Record<'below' | 'breaches' | 'filled', number> {
  const { length } = a;
  const stride = strideFor(length);
  let below = 0;
  let breaches = 0;
  let filled = 0;
  for (let i = 0, row = 0; i < length && !isHopeless(breaches, filled); i++) {
    below += +(a[row] < b[row]);
    breaches += +(a[row] > b[row]);
    filled += +!Number.isNaN(a[row] + b[row]);
    row += stride;
    if (row >= length) row -= length;
  }
  return { below, breaches, filled };
}

/**
 * Whether the gaps fall off a cliff at zero, as under a rule with slips. A weight in kilograms
 * seldom exceeds a height in centimetres either, but there they thin out smoothly.
 */
function hasCliff(a: Float64Array, b: Float64Array): boolean {
  const differences = b.slice();
  subtractFrom(differences, a, 1);
  const gaps = sortedKnown(differences);
  const breaches = countBelow(gaps, 0);
  const reach = -gaps[breaches >> 1];
  const justBelow = breaches - countBelow(gaps, -reach);
  return countBelow(gaps, reach) - breaches >= CLIFF * justBelow;
}

/** How often the order would break if the two columns were paired at random. */
function chanceOfBreach(a: Float64Array, b: Float64Array): number {
  const rows = spreadRows(a.length, SAMPLE_ROWS, (row) => !Number.isNaN(a[row] + b[row]));
  return shareOfPairsAbove(sortedKnown(takeValues(a, rows)), sortedKnown(takeValues(b, rows)));
}
