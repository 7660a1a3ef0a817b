import { InputError } from '../base/errors.ts';
import { deriveKey, type Key } from '../base/key.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { MIN_SHARED, type Recipe } from '../recipe/recipe.ts';
import { tableDigest } from '../table/digest.ts';
import type { Table } from '../table/table.ts';
import { guaranteeOf } from '../wording/guarantee.ts';
import { counted } from '../wording/text.ts';
import { tableOfRows } from './field-columns.ts';
import { fit, relationThreshold } from './fit/fit.ts';
import { withFreshIds } from './fresh-ids.ts';
import { withContext, type Context } from './linked/context.ts';
import { drawForOwners } from './linked/draw-for-owners.ts';
import { groupingOf } from './model/grouping.ts';
import { PARAMETERS, parametersFor, type MethodParameters } from './parameters.ts';
import { anonymizePrivately } from './private/anonymize-privately.ts';
import { accountFor } from './protect/account.ts';
import { expand, releasedPart } from './protect/expand.ts';
import { protect } from './protect/protect.ts';
import type { Release } from './release.ts';
import { idleRuleNotices } from './rules/added-rules.ts';
import { runKey } from './run-key.ts';
import { describeRules } from './units/dynamics.ts';

/**
 * source → expand → protect → fit → draw → collapse → release. The recipe has been checked, and its
 * units settled. The same table, recipe and key always give the same release. Other `parameters`
 * than the shipped ones are for measuring what each earns. A table of a study has a `context`.
 */
export function anonymize(
  source: Table,
  recipe: Recipe,
  key: Key,
  progress: Progress = noProgress,
  parameters: MethodParameters = PARAMETERS,
  context?: Context,
): Release {
  const guarantee = guaranteeOf(recipe);
  if (guarantee) return anonymizePrivately(source, recipe, guarantee, key, progress);
  checkRowCount(source);
  const kept = releasedPart(source, recipe);
  const digest = tableDigest(kept, partOf(progress, 0, 0.05, 'Preparing the columns'));
  const ownKey = runKey(key, digest, recipe);
  const own = parametersFor(recipe, parameters);
  const expanded = withContext(expand(kept, recipe, own, deriveKey(ownKey, 'expand')), context);

  const protecting = partOf(progress, 0.05, 0.25, 'Protecting unusual people');
  const sample = protect(
    expanded,
    recipe,
    own,
    deriveKey(ownKey, 'protect'),
    protecting,
    context?.sample,
  );
  const model = fit(
    sample,
    deriveKey(ownKey, 'fit'),
    partOf(progress, 0.25, 0.6, 'Fitting the model'),
  );
  const drawn = drawForOwners(
    model,
    context?.owners,
    deriveKey(ownKey, 'draw'),
    partOf(progress, 0.6, 0.95, 'Drawing new rows'),
  );

  const account = accountFor(
    expanded,
    sample,
    deriveKey(ownKey, 'account'),
    partOf(progress, 0.95, 1),
  );
  const { structure } = sample.later ?? sample.first;
  const released = tableOfRows(drawn, kept);
  const whole = { ...expanded.collapse(released), units: released.units };
  return {
    table: withFreshIds(whole, source, recipe, deriveKey(ownKey, 'fresh ids')),
    original: expanded.collapse(account.source.table),
    plain: { source: account.source, sample: tableOfRows(sample.rows, kept), release: released },
    blurKey: deriveKey(ownKey, 'blur'),
    method: { ...sample.settings, structure, threshold: relationThreshold(sample) },
    grouping: groupingOf(model),
    rules: describeRules(structure),
    losses: account.losses,
    notices: [...account.notices, ...idleRuleNotices(recipe)],
  };
}

function checkRowCount({ rowCount }: Table): void {
  if (rowCount >= MIN_SHARED) return;
  throw new InputError(
    `The table has ${counted(rowCount, 'row')}, and nobody can be hidden among fewer than ${MIN_SHARED}. Check that the right sheet and header row were read, or use a larger table.`,
  );
}
