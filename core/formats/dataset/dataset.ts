import type { Progress } from '../../base/progress.ts';
import type { Column, ColumnType } from '../../table/table.ts';
import type { InputFile } from '../disk/input-file.ts';
import type { Plan } from '../plan.ts';
import type { Original } from '../source.ts';

/** What a reader gives: columns that are made once their names are settled. */
export interface Dataset {
  readonly rowCount: number;
  readonly names: readonly string[];
  /** With the types that the column can have in the file's own terms. */
  column(index: number, name: string): { column: Column; types?: readonly ColumnType[] };
}

export type DatasetReader = (
  file: InputFile,
  plan: Plan,
  original: Original | undefined,
  progress: Progress,
) => Promise<Dataset>;
