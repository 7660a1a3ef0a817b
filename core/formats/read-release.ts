import { noProgress, type Progress } from '../base/progress.ts';
import { readFile } from './read-file.ts';
import type { Reading } from './reading-options.ts';
import type { Source, SourceInfo } from './source.ts';

/**
 * Reads a release back. Given its source, text stays text even where it looks like numbers, and
 * every row under a header in row 1 is data, be it blank or labelled "Total".
 */
export function readRelease(
  path: string,
  like?: SourceInfo,
  progress: Progress = noProgress,
): Promise<Source> {
  const { settled, asFirstVersion }: Reading = like?.reading ?? {};
  const reading: Reading = { settled, asFirstVersion };
  return readFile(path, reading, like !== undefined, progress);
}
