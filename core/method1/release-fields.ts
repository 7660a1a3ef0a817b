import type { Notice } from '../base/notice.ts';
import { partOf, type Progress } from '../base/progress.ts';
import type { RandomStream } from '../base/random.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { takeValues } from '../table/take.ts';
import type { Field } from './field.ts';
import { releaseLinear } from './linear/release-linear.ts';
import type { Detail } from './realistic/detail.ts';
import { releaseRealistic } from './realistic/release-realistic.ts';
import { restoreRules } from './rules/restore.ts';
import type { Rule } from './rules/rule.ts';
import { strataOf } from './strata.ts';

/** A recipe with nothing left to choose. */
export interface Plan extends Pick<Recipe, 'variant' | 'mode' | 'round'> {
  readonly detail: Detail;
  readonly rules: readonly Rule[];
}

export interface ReleasedFields {
  readonly columns: readonly Float64Array[];
  readonly groupSizes: readonly number[];
  readonly notices: readonly Notice[];
}

/** One run on the given rows: shuffles them, perturbs them and restores the rules. */
export function releaseFields(
  all: readonly Field[],
  rows: Int32Array,
  plan: Plan,
  random: RandomStream,
  progress: Progress,
): ReleasedFields {
  const order = random.shuffle(rows.slice());
  const fields = all.map((field, j) => {
    progress((0.05 * j) / all.length);
    return { ...field, values: takeValues(field.values, order) };
  });
  const strata = strataOf(fields, order.length);
  const options = { ...plan, random, progress: partOf(progress, 0.05, 0.95) };
  const released =
    plan.mode === 'realistic'
      ? { notices: [], ...releaseRealistic(fields, strata, options) }
      : {
          groupSizes: strata.map(({ length }) => length),
          ...releaseLinear(fields, strata, { ...options, exactMoments: plan.mode === 'moments' }),
        };
  restoreRules(plan.rules, released.fields, strata, random, partOf(progress, 0.95, 1));
  const columns = released.fields.map(({ values }) => values);
  return { columns, groupSizes: released.groupSizes, notices: released.notices };
}
