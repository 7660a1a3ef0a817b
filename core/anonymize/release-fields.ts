import type { Notice } from '../base/notice.ts';
import { partOf, type Progress } from '../base/progress.ts';
import type { RandomStream } from '../base/random.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { takeValues } from '../table/take.ts';
import type { Field } from './field.ts';
import { releaseLinear } from './linear/release-linear.ts';
import { releaseRealistic } from './realistic/release-realistic.ts';
import { restoreRules } from './rules/restore.ts';
import type { Rule } from './rules/rule.ts';
import { strataOf } from './strata.ts';

/** A recipe with nothing left to choose. */
export interface Plan extends Pick<Recipe, 'variant' | 'mode' | 'round'> {
  /** Infinite for one group. */
  readonly groupSize: number;
  readonly rules: readonly Rule[];
}

export interface ReleasedFields {
  readonly columns: readonly Float64Array[];
  readonly groupSizes: readonly number[];
  readonly notices: readonly Notice[];
}

/** One run: perturbs the fields, restores the rules and shuffles the rows. */
export function releaseFields(
  fields: readonly Field[],
  plan: Plan,
  random: RandomStream,
  progress: Progress,
): ReleasedFields {
  const rowCount = fields[0].values.length;
  const strata = strataOf(fields, rowCount);
  const options = { ...plan, random, progress: partOf(progress, 0, 0.9) };
  const released =
    plan.mode === 'realistic'
      ? { notices: [], ...releaseRealistic(fields, strata, options) }
      : {
          groupSizes: strata.map((rows) => rows.length),
          ...releaseLinear(fields, strata, { ...options, exactMoments: plan.mode === 'moments' }),
        };
  restoreRules(plan.rules, released.fields, strata, random, partOf(progress, 0.9, 0.95));
  const order = random.permutation(rowCount);
  const columns = released.fields.map(({ values }, j) => {
    progress(0.95 + (0.05 * j) / fields.length);
    values.set(takeValues(values, order));
    return values;
  });
  return { columns, groupSizes: released.groupSizes, notices: released.notices };
}
