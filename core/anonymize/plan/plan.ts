import { log } from '../../base/elementary.ts';
import type { Notice } from '../../base/notice.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { unitLayoutOf, type UnitLayout } from '../../recipe/units/settle-units.ts';
import { sumOf } from '../../stats/moments.ts';
import type { Table } from '../../table/table.ts';
import type { Expanded } from '../expand.ts';
import { tableOfFields, withoutValues } from '../field-columns.ts';
import type { Field } from '../field.ts';
import type { MethodParameters, Setting } from '../parameters.ts';
import { METHOD_VERSION } from '../release.ts';
import { addedRules, idleRuleNotices } from '../rules/added-rules.ts';
import { findRules } from '../rules/find-rules.ts';
import { describeRule, type Rule } from '../rules/kinds.ts';
import { leftOutFields } from '../rules/left-out.ts';
import { findOffsets, type Offset } from '../rules/offsets.ts';
import type { Strata } from '../strata.ts';
import { planUnits, type UnitPlan } from '../units/unit-plan.ts';
import { prepareFields } from './prepare.ts';

/** A recipe with nothing left to choose. It is plain data, and holds no row. */
export interface Plan extends Pick<Recipe, 'variant' | 'mode' | 'round'> {
  readonly methodVersion: number;
  /** How many the source has. A rehearsal on fewer keeps as much detail as the export. */
  readonly people: number;
  /** The columns to anonymize, without their values. */
  readonly fields: readonly Field[];
  readonly strata: Strata;
  readonly rules: readonly Rule[];
  /** The computed fields that are not modelled. */
  readonly leftOut: readonly number[];
  readonly offsets: readonly Offset[];
  /** The squared t statistic from which a linear relation is kept. */
  readonly threshold: number;
  /** In realistic mode, where a person or household has several rows. */
  readonly units?: UnitPlan;
  readonly parameters: MethodParameters;
}

export interface Planned {
  readonly plan: Plan;
  /** The source's rows, with the plan's columns and labels. */
  readonly table: Table;
  readonly notices: readonly Notice[];
}

/** Settles what may be shown, whose rows are whose, what is anonymized apart, and which rules hold. */
export function planOf(
  expanded: Expanded,
  recipe: Recipe,
  { parameters: defaults, random }: Setting,
  progress: Progress,
): Planned {
  const { units } = expanded.table;
  const groupSize =
    recipe.groupSize === 'auto'
      ? defaults.groupSize
      : recipe.groupSize === 'single'
        ? Infinity
        : recipe.groupSize;
  const setting = { parameters: { ...defaults, groupSize }, random };
  const layout = units && recipe.mode === 'realistic' ? layoutOfParts(expanded, recipe) : undefined;
  const { fields, strata, notices } = prepareFields(
    expanded,
    recipe.mode,
    layout,
    setting,
    partOf(progress, 0, 0.3),
  );
  const planRows = (own: readonly Field[], rules: Rule[], people = own[0].values.length): Plan => {
    const isRealistic = recipe.mode === 'realistic';
    const { variant, mode, round } = recipe;
    const leftOut = isRealistic ? leftOutFields(rules, own) : [];
    return {
      methodVersion: METHOD_VERSION,
      variant,
      mode,
      round,
      people,
      strata,
      rules,
      fields: own.map(withoutValues),
      leftOut,
      offsets: isRealistic ? findOffsets(own, rules, leftOut, random) : [],
      threshold: thresholdOf(own, people, setting.parameters),
      parameters: setting.parameters,
    };
  };
  const rulesOf = (own: readonly Field[], finding: Progress): Rule[] =>
    findRules(own, addedRules(recipe, own), recipe.mode, setting, finding).filter(
      (rule) => !recipe.rulesOff.includes(describeRule(rule, own).id),
    );
  const finding = partOf(progress, 0.3, 1);
  const plan = layout
    ? planUnits(fields, layout, { planRows, rulesOf }, finding)
    : planRows(fields, rulesOf(fields, finding));
  return {
    plan,
    table: { ...tableOfFields(fields), ...(units && { units }) },
    notices: [...notices, ...idleRuleNotices(recipe)],
  };
}

/** What the steward has said of a column holds for each of its parts. */
function layoutOfParts({ table, sourceNames }: Expanded, { units }: Recipe): UnitLayout {
  const own = units?.constant;
  const constant =
    own &&
    table.columns
      .map(({ name }) => name)
      .filter((name) => own.includes(sourceNames.get(name) as string));
  return unitLayoutOf(table, units && { ...units, constant });
}

/** Chance passes it about exp(-threshold / 2) of the time, so it rises with the pairs that there are for each person. */
function thresholdOf(
  fields: readonly Field[],
  people: number,
  { window, noiseBudget }: MethodParameters,
): number {
  const variables = sumOf(fields.map(({ values }) => 1 + +values.includes(NaN)));
  return Math.max(
    0,
    2 * log((variables * Math.min(variables / 2, window)) / (noiseBudget * people)),
  );
}
