import { listRules } from '../../../core/anonymize/list-rules.ts';
import { parseKey } from '../../../core/base/key.ts';
import { readTextFile, writeFileAtomic } from '../../../core/formats/files.ts';
import { parseRecipe, recipeText } from '../../../core/recipe/storage.ts';
import { applyChange } from '../../../core/review/apply-change.ts';
import { namedRows } from './named-rows.ts';
import type { TableCache } from './table-cache.ts';
import type { Handlers } from './types.ts';

export function recipeHandlers(
  cache: TableCache,
): Handlers<'loadRecipe' | 'saveRecipe' | 'listRules' | 'applyChange' | 'parseKey'> {
  return {
    async loadRecipe({ token }, context) {
      return parseRecipe(await readTextFile(context.pathToRead(token, 'recipe')));
    },

    async saveRecipe({ token, recipe }, context) {
      const protect = cache.sourcePaths();
      await writeFileAtomic(context.pathToWrite(token, 'recipe'), recipeText(recipe), { protect });
      return 'saved' as const;
    },

    async listRules({ source, recipe }, context) {
      const { table, rowNumbers } = await cache.source(source, context);
      return listRules(table, recipe, context.progress).map(({ breaches, ...rule }) => ({
        ...rule,
        breaches: namedRows(breaches, rowNumbers),
      }));
    },

    applyChange: ({ recipe, change }) => applyChange(recipe, change),
    parseKey: ({ text }) => parseKey(text),
  };
}
