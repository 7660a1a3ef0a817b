import { InputError } from '../../base/errors.ts';
import { keepsValues, type Recipe } from '../../recipe/recipe.ts';
import { count } from '../../wording/text.ts';

/** Each pair of columns takes a part of the budget, so far fewer than this are of any use. */
const MOST_COLUMNS = 150;

/** Refuses what private mode cannot do yet. It sees only the recipe, so a refusal tells nothing of the source. */
export function checkPrivateSettings({ variant, linked, rulesAdded, columns }: Recipe): void {
  if (linked?.length) {
    throw new InputError(
      'Private mode cannot release linked tables yet. Release one table alone, or use realistic mode.',
    );
  }
  if (variant !== 'O') {
    throw new InputError(
      `Private mode cannot use variant ${variant}, which rearranges real people’s scores. Use variant O.`,
    );
  }
  if (rulesAdded?.length) {
    throw new InputError(
      'Private mode cannot keep added rules yet. Write them as formulas or remove them, or use realistic mode.',
    );
  }
  const released = columns.filter(({ role }) => keepsValues(role)).length;
  if (released > MOST_COLUMNS) {
    throw new InputError(
      `Private mode can release at most ${MOST_COLUMNS} columns, and the recipe keeps ${count(released)}. Drop those that analysts need least.`,
    );
  }
}
