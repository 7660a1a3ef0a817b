import { sumOf } from '../../../stats/moments.ts';
import type { PublicColumn } from '../column-plan.ts';
import type { Margin } from '../margin.ts';
import { TRAJECTORIES, type Trajectory } from '../question.ts';
import { SIGNIFICANT, type Allowance } from './allowance.ts';
import { learnAmounts } from './amounts.ts';
import { ROWS_DOMAIN } from './domains.ts';

/** A trajectory holds if no more than this share of the units break it, or no more than noise could make up. */
const MOST_BREACHES = 0.1;

/** Where a unit has several rows: how many, and how each column runs over them. */
export interface Panel {
  readonly rows: Margin;
  readonly trajectories: readonly Trajectory[];
}

/** `votes` are in the order of `TRAJECTORIES`, in deviations of their noise. */
function trajectoryFrom(votes: readonly number[]): Trajectory {
  const [constant, counting, rising, free] = votes;
  const holds = (support: number, breaches: readonly number[]): boolean =>
    support > SIGNIFICANT &&
    sumOf(breaches) < Math.max(MOST_BREACHES * sumOf(votes), 2 * Math.sqrt(breaches.length));
  if (holds(constant, [counting, rising, free])) return 'constant';
  if (holds(counting, [constant, rising, free])) return 'counting';
  return holds(rising, [free]) ? 'rising' : 'free';
}

export function learnPanel(
  forRows: Allowance,
  forEachTrajectory: Allowance,
  columns: readonly PublicColumn[],
): Panel {
  return {
    rows: learnAmounts(forRows, { as: 'rows' }, ROWS_DOMAIN),
    trajectories: columns.map(({ name: column }) =>
      trajectoryFrom(
        forEachTrajectory.vote({ as: 'trajectory', column }, TRAJECTORIES.length, 1, 'rows'),
      ),
    ),
  };
}
