import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { clamp, shareEstimate, type Estimate } from '../../distance/estimate.ts';
import { buildTree } from '../../distance/kd-tree.ts';
import { findNeighbours, type Neighbours } from '../../distance/neighbours.ts';
import type { Points } from '../../distance/points.ts';
import { samplePoints, sampleRows, takePoints } from '../../distance/sample.ts';
import { ranked } from '../check.ts';
import { excessOf, sureness, type Excess } from './excess.ts';

/** Source rows among which a search runs. A longer table is sampled by regions. */
export const SEARCHED_ROWS = 10_000;

/** The sharp ratio sees a few close copies in few columns; the mild one sees heavier noise. */
const RATIOS = [0.2, 0.5];
const CELLS_VISITED = 1.5e8;

export interface NearCopies extends Excess {
  /** Released rows' neighbours among the source rows. */
  readonly released: Neighbours;
  /** Source rows' neighbours among the other source rows, as fresh rows would find them. */
  readonly fresh: Neighbours;
}

/** How many rows may look for neighbours among so many cells, for a search to stay quick. */
export function affordableQueries(cells: number): number {
  return Math.round(clamp(CELLS_VISITED / cells, 300, 1000));
}

/** How many released rows are much nearer one source row than any other, beyond chance. */
export function measureNearCopies(
  [original, release]: readonly Points[],
  random: RandomStream,
  progress: Progress,
): NearCopies {
  const most = affordableQueries(original.count * original.width);
  const tree = buildTree(original);
  const released = findNeighbours(tree, samplePoints(release, most, random), {
    second: true,
    progress: partOf(progress, 0, 0.5),
  });
  const except = sampleRows(original.count, most, random);
  const fresh = findNeighbours(tree, takePoints(original, except), {
    second: true,
    except,
    progress: partOf(progress, 0.5, 1),
  });
  const excesses = RATIOS.map((ratio) =>
    excessOf(pointing(released, ratio), pointing(fresh, ratio)),
  );
  return { ...ranked(excesses, sureness)[0], released, fresh };
}

/** The share of queries whose nearest row lies within `ratio` of the distance to the next. */
function pointing({ distances, seconds }: Neighbours, ratio: number): Estimate {
  const hits = distances.filter((distance, i) => distance < ratio * seconds[i]).length;
  return shareEstimate(hits, distances.length);
}
