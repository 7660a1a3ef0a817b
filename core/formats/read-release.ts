import { noProgress, type Progress } from '../base/progress.ts';
import { readFile } from './read-file.ts';
import type { Original, Source } from './source.ts';

/**
 * Reads a release back. Given its source, text stays text even where it looks like numbers, and
 * every row under a header in row 1 is data, be it blank or labelled "Total". Columns that
 * SPSS, Stata or SAS could not name get the source's names again.
 */
export function readRelease(
  path: string,
  like?: Original,
  progress: Progress = noProgress,
  sheet?: string,
): Promise<Source> {
  return readFile(path, { sheet, settled: like?.reading.settled }, like, progress);
}
