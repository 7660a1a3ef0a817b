import type { Progress } from '../../base/progress.ts';
import type { Grid } from '../grid/grid.ts';
import type { SourceInfo } from '../source.ts';

/** What the readers of the different workbook formats have in common. */
export interface Workbook extends Pick<SourceInfo, 'format' | 'sheets'> {
  /** The sheet at `index` of `sheets`. It may stop early once it has `enoughRows` filled rows. */
  read(index: number, enoughRows: number, progress: Progress): Promise<Grid>;
}
