import { listLinkedRules } from '../../../core/anonymize/linked/list-linked-rules.ts';
import { listRules, type FoundRule } from '../../../core/anonymize/list-rules.ts';
import { InputError } from '../../../core/base/errors.ts';
import { parseKey } from '../../../core/base/key.ts';
import type { Progress } from '../../../core/base/progress.ts';
import { readTextFile, writeFileAtomic } from '../../../core/formats/files.ts';
import type { Source } from '../../../core/formats/source.ts';
import { examineLink } from '../../../core/recipe/linked/links.ts';
import type { Recipe } from '../../../core/recipe/recipe.ts';
import { parseRecipe, recipeText } from '../../../core/recipe/storage.ts';
import { tryFormula } from '../../../core/recipe/try-formula.ts';
import { applyChange } from '../../../core/review/apply-change.ts';
import { leaveOut } from '../../../core/workflow/leave-out/leave-out.ts';
import { refuseFolderToSend } from './folder-to-send.ts';
import { namedRows } from './named-rows.ts';
import type { TableCache } from './table-cache.ts';
import type { Handlers } from './types.ts';

function rulesOfLinked(study: Source, recipe: Recipe, at: number, progress: Progress): FoundRule[] {
  const { link, problem } = examineLink(study, recipe, at);
  if (!link) throw new InputError(problem?.message);
  return listLinkedRules(study.table, recipe, link, progress);
}

export function recipeHandlers(
  cache: TableCache,
): Handlers<'loadRecipe' | 'saveRecipe' | 'listRules' | 'tryFormula' | 'applyChange' | 'parseKey'> {
  return {
    async loadRecipe({ token }, context) {
      return parseRecipe(await readTextFile(context.pathToRead(token, 'recipe')));
    },

    async saveRecipe({ token, recipe }, context) {
      const protect = cache.sourcePaths();
      const path = context.pathToWrite(token, 'recipe');
      await refuseFolderToSend(path, 'A recipe');
      await writeFileAtomic(path, recipeText(recipe), { protect });
      return 'saved' as const;
    },

    async listRules({ recipe, table: at = 0, ...refs }, context) {
      const study = leaveOut(await cache.study(refs, context), recipe).source;
      const { rowNumbers } = [study, ...(study.linked ?? [])][at];
      const rules =
        at === 0
          ? listRules(study.table, recipe, context.progress)
          : rulesOfLinked(study, recipe, at - 1, context.progress);
      return rules.map(({ breaches, ...rule }) => ({
        ...rule,
        breaches: namedRows(breaches, rowNumbers),
      }));
    },

    async tryFormula({ source, recipe, ...own }, context) {
      const { table, rowNumbers } = await cache.source(source, context);
      const trial = tryFormula(table, recipe, own);
      return 'problem' in trial
        ? trial
        : { ...trial, breaches: namedRows(trial.breaches, rowNumbers) };
    },

    applyChange: ({ recipe, change }) => applyChange(recipe, change),
    parseKey: ({ text }) => parseKey(text),
  };
}
