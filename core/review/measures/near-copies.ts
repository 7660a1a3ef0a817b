import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { buildTree, type KdTree } from '../../distance/kd-tree.ts';
import { findNeighbours } from '../../distance/neighbours.ts';
import type { Points } from '../../distance/points.ts';
import { samplePoints, sampleRows, takePoints } from '../../distance/sample.ts';
import { shareEstimate, type Estimate } from '../../stats/estimate.ts';
import { ranked } from '../../stats/lists.ts';
import { takeCodes } from '../../table/take.ts';
import { excessOf, lowerBoundOf, type Excess } from './excess.ts';

/** Source rows among which a search runs. A longer table is sampled by regions. */
export const SEARCHED_ROWS = 10_000;

const MOST_QUERIES = 1000;
/** The sharp ratio sees a few close copies in few columns; the mild one sees heavier noise. */
const RATIOS = [0.2, 0.5];
/** Lets a search stop far sooner, and still find every row that is near by the sharp ratio. */
const SLACK = 4;

export interface NearCopies extends Excess {
  /** How many released rows were examined. */
  readonly queries: number;
}

/** How many released rows are much nearer one source row than any other, beyond chance. */
export function measureNearCopies(
  [original, release]: readonly Points[],
  random: RandomStream,
  progress: Progress,
): NearCopies {
  const tree = buildTree(original);
  const released = samplePoints(release, MOST_QUERIES, random);
  const seen = pointing(tree, released, undefined, partOf(progress, 0, 0.5));
  const own = sampleRows(original.count, MOST_QUERIES, random);
  const chance = pointing(tree, takePoints(original, own), own, partOf(progress, 0.5, 1));
  const excesses = RATIOS.map((_, i) => excessOf(seen[i], chance[i]));
  return { ...ranked(excesses, lowerBoundOf)[0], queries: released.count };
}

/**
 * For each ratio, the share of queries whose nearest row lies within that ratio of the distance to
 * the next. A quick search finds the suspects, and an exact one confirms them.
 */
function pointing(
  tree: KdTree,
  queries: Points,
  except: Int32Array | undefined,
  progress: Progress,
): Estimate[] {
  const quick = findNeighbours(tree, queries, {
    second: true,
    except,
    slack: SLACK,
    progress: partOf(progress, 0, 0.5),
  });
  const suspects = Int32Array.from(quick.rows.keys()).filter(
    (i) => quick.distances[i] < Math.max(...RATIOS) * quick.seconds[i],
  );
  const { distances, seconds } = findNeighbours(tree, takePoints(queries, suspects), {
    second: true,
    except: except && takeCodes(except, suspects),
    progress: partOf(progress, 0.5, 1),
  });
  return RATIOS.map((ratio) =>
    shareEstimate(
      distances.filter((distance, i) => distance < ratio * seconds[i]).length,
      queries.count,
    ),
  );
}
