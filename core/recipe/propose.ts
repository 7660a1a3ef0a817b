import type { Notice } from '../base/notice.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import type { ReadingOptions } from '../formats/reading-options.ts';
import type { Table } from '../table/table.ts';
import { columnNotices } from './column-notices.ts';
import { proposeRole } from './detect/propose-role.ts';
import { defaultRecipe, type ColumnRecipe, type Recipe } from './recipe.ts';

export interface Proposal {
  readonly recipe: Recipe;
  /** Why each column has its role, in the table's order. A reason never quotes a cell. */
  readonly reasons: string[];
  readonly notices: Notice[];
}

/** The default settings, with a role for each column chosen from its name and its values. */
export function proposeRecipe(
  table: Table,
  reading: ReadingOptions = {},
  progress: Progress = noProgress,
): Proposal {
  const reasons: string[] = [];
  const notices: Notice[] = [];
  const columns = table.columns.map((column, position): ColumnRecipe => {
    progress(position / table.columns.length, 'Looking at the columns');
    const { role, reason } = proposeRole(column);
    const settings = { name: column.name, type: column.type, role };
    reasons.push(reason);
    notices.push(...columnNotices(column, settings));
    return settings;
  });
  progress(1);
  return { recipe: { ...defaultRecipe(columns), reading }, reasons, notices };
}
