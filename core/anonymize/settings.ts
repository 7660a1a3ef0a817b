import type { Recipe } from '../recipe/recipe.ts';
import type { MethodParameters } from './parameters.ts';
import type { Strata } from './strata.ts';

/** The choices that `fit` and `draw` follow. */
export interface Settings extends Pick<Recipe, 'variant' | 'mode' | 'round'> {
  readonly parameters: MethodParameters;
  /** How many units to release: the source's number, which is the one exact figure. */
  readonly unitCount: number;
  readonly strata: Strata;
}
