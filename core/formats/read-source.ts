import { noProgress, type Progress } from '../base/progress.ts';
import { readFile } from './read-file.ts';
import type { ReadingOptions } from './reading-options.ts';
import type { Source } from './source.ts';

/** Reads the table in a file of any format. Whatever the options leave open is guessed. */
export function readSource(
  path: string,
  options: ReadingOptions = {},
  progress: Progress = noProgress,
): Promise<Source> {
  return readFile(path, options, undefined, progress);
}
