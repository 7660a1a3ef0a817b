import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { buildTree, type KdTree } from '../../distance/kd-tree.ts';
import { findNeighbours } from '../../distance/neighbours.ts';
import type { Points } from '../../distance/points.ts';
import { projected } from '../../distance/projection.ts';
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
/** A wide table's suspects are sought in so many dimensions, where a distance is off by about 6%. */
const PROJECTED_WIDTH = 128;
/** Room for that error in the nearest distance, and in the least of all the others. */
const PROJECTION_MARGIN = 1.5;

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
  const source = sourceToSearch(original, random);
  const released = samplePoints(release, MOST_QUERIES, random);
  const seen = nearCopyShares(source, released, undefined, partOf(progress, 0, 0.5));
  const own = sampleRows(original.count, MOST_QUERIES, random);
  const chance = nearCopyShares(source, takePoints(original, own), own, partOf(progress, 0.5, 1));
  const excesses = RATIOS.map((_, i) => excessOf(seen[i], chance[i]));
  return { ...ranked(excesses, lowerBoundOf)[0], queries: released.count };
}

/** The source's rows for the quick search, which sees points through `view`, and for the exact one. */
interface SourceToSearch {
  readonly view: (points: Points) => Points;
  readonly quick: KdTree;
  /** A row is a suspect where the quick search finds a ratio under this. */
  readonly suspectRatio: number;
  exact(): KdTree;
}

function sourceToSearch(original: Points, random: RandomStream): SourceToSearch {
  const mildest = Math.max(...RATIOS);
  if (original.width <= 2 * PROJECTED_WIDTH) {
    const tree = buildTree(original);
    return { view: (points) => points, quick: tree, suspectRatio: mildest, exact: () => tree };
  }
  const seed = random.bits();
  const view = (points: Points): Points => projected(points, PROJECTED_WIDTH, seed);
  let tree: KdTree | undefined;
  return {
    view,
    quick: buildTree(view(original)),
    suspectRatio: PROJECTION_MARGIN * mildest,
    exact: () => (tree ??= buildTree(original)),
  };
}

/**
 * For each ratio, the share of queries whose nearest row lies within that ratio of the distance to
 * the next. A quick search finds the suspects, and an exact one confirms them.
 */
function nearCopyShares(
  source: SourceToSearch,
  queries: Points,
  except: Int32Array | undefined,
  progress: Progress,
): Estimate[] {
  const quick = findNeighbours(source.quick, source.view(queries), {
    second: true,
    except,
    slack: SLACK,
    progress: partOf(progress, 0, 0.5),
  });
  const suspects = Int32Array.from(quick.rows.keys()).filter(
    (i) => quick.distances[i] < source.suspectRatio * quick.seconds[i],
  );
  if (suspects.length === 0) return RATIOS.map(() => shareEstimate(0, queries.count));
  const { distances, seconds } = findNeighbours(source.exact(), takePoints(queries, suspects), {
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
