import type { Notice } from '../../core/base/notice.ts';
import type { Settings } from '../state/settings.ts';

/** The proposal's notices, less those that the steward has since acted on. */
export function openNotices({ source, recipe }: Settings): Notice[] {
  return source.proposal.notices.filter(({ code, column: name }) => {
    // The People notice follows the settings as they change.
    if (code === 'repeated-id') return false;
    const at = recipe.columns.findIndex((column) => column.name === name);
    if (at < 0) return true;
    const { role, missingCodes } = recipe.columns[at];
    const proposed = source.proposal.recipe.columns[at];
    if (code === 'suspected-missing-code') {
      return role !== 'drop' && missingCodes === proposed.missingCodes;
    }
    return ['new-column', 'retyped-column'].includes(code) ? role === proposed.role : true;
  });
}
