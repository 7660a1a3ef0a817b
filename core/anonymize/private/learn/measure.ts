import type { Accountant } from '../accountant/accountant.ts';
import type { ColumnPlan, PublicColumn } from '../column-plan.ts';
import type { Margin } from '../margin.ts';
import { REST_CELL, type Factor } from '../question.ts';
import { Allowance } from './allowance.ts';
import { learnColumn } from './columns.ts';
import { factorsOf } from './factors.ts';
import { learnPanel, type Panel } from './panel.ts';

/** Shares of the budget. What they leave, and what a column does not spend, buys the relations. */
const SHARES = { count: 0.01, trajectories: 0.04, columns: 0.38 };

/** What is public before anything is counted. */
export interface Schema {
  readonly columns: readonly PublicColumn[];
  readonly hasUnits: boolean;
  /** The number of units to release, where the steward has declared it. */
  readonly unitCount?: number;
}

/** Everything that private mode ever knows of the source. All of it has been paid for. */
export interface Measurements {
  readonly unitCount: number;
  readonly plans: readonly ColumnPlan[];
  readonly panel?: Panel;
  /** The plans' margins in order, and then the panel's. */
  readonly margins: readonly Margin[];
  /** One for each margin. */
  readonly factors: readonly Factor[];
  /** The positions of the factors with several levels, and their noisy two-way tables. */
  readonly crossed: readonly number[];
  readonly tables: readonly (readonly (readonly number[])[])[];
  readonly deviation: number;
}

function countUnits(accountant: Accountant): number {
  const cells = { labels: [], edges: [] };
  const price = { share: SHARES.count, buys: 'count' } as const;
  return Math.max(1, accountant.histogram({ as: 'rows' }, cells, price).counts[REST_CELL]);
}

/** Spends the whole budget. */
export function measure(accountant: Accountant, schema: Schema): Measurements {
  const { columns, hasUnits } = schema;
  const unitCount = schema.unitCount ?? countUnits(accountant);
  const allowance = new Allowance(accountant, SHARES.columns / (columns.length + Number(hasUnits)));
  const plans = columns.map((column) => learnColumn(allowance, column));
  const forTrajectories = new Allowance(accountant, SHARES.trajectories / columns.length);
  const panel = hasUnits ? learnPanel(allowance, forTrajectories, columns) : undefined;
  const margins = [...plans.flatMap((plan) => plan.margins), ...(panel ? [panel.rows] : [])];

  const pairCount = Math.max(1, (margins.length * (margins.length - 1)) / 2);
  const factors = factorsOf(
    margins,
    unitCount,
    accountant.deviationAt(accountant.left(), pairCount),
  );
  const crossed = [...factors.keys()].filter((at) => factors[at].levelCount > 1);
  const relations =
    crossed.length > 1
      ? accountant.twoWayTables(
          crossed.map((at) => factors[at]),
          { share: accountant.left(), buys: 'relations' },
        )
      : { tables: crossed.map(() => []), deviation: 1 };
  return { unitCount, plans, panel, margins, factors, crossed, ...relations };
}
