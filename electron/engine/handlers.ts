import { columnHandlers } from './handlers/columns.ts';
import { draftHandlers } from './handlers/drafts.ts';
import { leaveOutHandlers } from './handlers/leave-out.ts';
import { recipeHandlers } from './handlers/recipes.ts';
import { recordHandlers } from './handlers/records.ts';
import { runHandlers } from './handlers/runs.ts';
import { sourceHandlers } from './handlers/sources.ts';
import { TableCache } from './handlers/table-cache.ts';
import type { Handlers } from './handlers/types.ts';

export function createHandlers(): Handlers {
  const cache = new TableCache();
  return {
    ...sourceHandlers(cache),
    ...leaveOutHandlers(cache),
    ...columnHandlers(cache),
    ...recipeHandlers(cache),
    ...draftHandlers(),
    ...runHandlers(cache),
    ...recordHandlers(cache),
  };
}
