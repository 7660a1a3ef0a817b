import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { formulasInForce } from '../../recipe/formulas.ts';
import { keepsValues, type Recipe } from '../../recipe/recipe.ts';
import { tableDigest } from '../../table/digest.ts';
import type { Table } from '../../table/table.ts';
import { budgetFor, type Guarantee } from '../../wording/guarantee.ts';
import { releasedPart } from '../protect/expand.ts';
import type { Release } from '../release.ts';
import { runKey } from '../run-key.ts';
import { openAccount } from './accountant/accountant.ts';
import { checkPrivateSettings } from './check-settings.ts';
import { finish } from './finish.ts';
import { forSteward } from './for-steward.ts';
import { headingOf } from './headings.ts';
import { measure } from './learn/measure.ts';
import { formulaRules } from './rules.ts';
import { synthesize } from './synthesize.ts';

/**
 * source → accountant → measure → synthesize → finish → release, with differential privacy.
 * docs/private.md has the proof. The source goes four ways, all in this function: into the key, to
 * the accountant, into the headings, and to what only the steward sees.
 */
export function anonymizePrivately(
  source: Table,
  recipe: Recipe,
  guarantee: Guarantee,
  key: Key,
  progress: Progress,
): Release {
  checkPrivateSettings(recipe);
  const kept = releasedPart(source, recipe);
  // To anyone without the key, the derived one is uniform whatever the source holds.
  const digest = tableDigest(kept, partOf(progress, 0, 0.05, 'Preparing the columns'));
  const ownKey = runKey(key, digest, recipe);
  const counting = partOf(progress, 0.05, 0.5, 'Counting with noise');
  const accountant = openAccount(
    kept,
    recipe.columns,
    guarantee,
    deriveKey(ownKey, 'accountant'),
    counting,
  );
  const headings = source.columns.map((column) =>
    headingOf(column, !recipe.privacy?.plainSpelling),
  );

  const formulas = formulasInForce(recipe);
  const columns = headings.flatMap(({ name, isTime }) =>
    recipe.columns
      .filter((settings) => settings.name === name && keepsValues(settings.role))
      .map((settings) => ({
        ...settings,
        isTime,
        isComputed: formulas.some(({ column }) => column === name),
      })),
  );
  const hasUnits = Boolean(recipe.units?.by.length);
  const measured = measure(accountant, { columns, hasUnits, unitCount: recipe.privacy?.people });
  const random = new RandomStream(deriveKey(ownKey, 'draw'));
  const drawn = synthesize(measured, formulas, random, partOf(progress, 0.5, 0.9));

  const table = finish(drawn, measured.plans, headings, recipe, deriveKey(ownKey, 'fresh ids'));
  return {
    table,
    blurKey: deriveKey(ownKey, 'blur'),
    rules: formulaRules(recipe),
    grouping: { count: 1, smallest: table.rowCount, size: null },
    budget: { ...guarantee, rho: budgetFor(guarantee).rho, expenses: accountant.expenses() },
    ...forSteward(kept, { ...table, units: drawn.units }, recipe, measured),
  };
}
