import type { Notice } from '../base/notice.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import type { ReadingOptions } from '../formats/reading-options.ts';
import type { Table } from '../table/table.ts';
import { hasRowNames, proposeRole, ROW_NAMES } from './detect/propose-role.ts';
import { noticesFor } from './notices.ts';
import { defaultRecipe, type Recipe } from './recipe.ts';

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
  const choices = table.columns.map((column, position) => {
    progress(position / table.columns.length, 'Looking at the columns');
    return position === 0 && hasRowNames(table) ? ROW_NAMES : proposeRole(column);
  });
  const columns = table.columns.map(({ name, type }, i) => ({ name, type, role: choices[i].role }));
  const notices = noticesFor(table, columns);
  progress(1);
  return {
    recipe: { ...defaultRecipe(columns), reading },
    reasons: choices.map(({ reason }) => reason),
    notices,
  };
}
