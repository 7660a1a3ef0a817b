import { deriveKey, type Key } from '../base/key.ts';
import { columnRecipeSchema, type Recipe } from '../recipe/recipe.ts';
import { guaranteeOf } from '../wording/guarantee.ts';
import { METHOD_VERSION } from './release.ts';

/**
 * The key that one run draws from. It depends on the table's digest and the settings, so that a key used
 * twice never repeats its draws: two releases with the same draws could be subtracted.
 */
export function runKey(key: Key, digest: string, recipe: Recipe): Key {
  const { variant, mode, groupSize, round, rulesOff, rulesAdded, units } = recipe;
  const columns = recipe.columns
    .map((settings) => JSON.stringify(columnRecipeSchema.parse(settings)))
    .sort();
  const added = rulesAdded?.map(({ relation, columns: names }) => [relation, names]);
  const settings = [
    variant,
    mode,
    groupSize,
    round,
    [...rulesOff].sort(),
    columns,
    added,
    units?.constant,
    units?.order,
    recipe.protection ?? 'standard',
    ...(mode === 'private' ? [guaranteeOf(recipe), recipe.privacy?.people, units?.by] : []),
  ];
  return deriveKey(key, 'release', METHOD_VERSION, digest, JSON.stringify(settings));
}
