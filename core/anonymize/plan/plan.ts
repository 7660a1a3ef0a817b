import type { Key } from '../../base/key.ts';
import type { Notice } from '../../base/notice.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Table } from '../../table/table.ts';
import type { Field } from '../field.ts';
import { tableOfFields, withoutValues } from '../field-columns.ts';
import { PARAMETERS, type MethodParameters } from '../parameters.ts';
import { METHOD_VERSION } from '../release.ts';
import { findRules } from '../rules/find-rules.ts';
import { describeRule, type Rule } from '../rules/kinds.ts';
import { leftOutFields } from '../rules/left-out.ts';
import { findOffsets, type Offset } from '../rules/offsets.ts';
import type { Strata } from '../strata.ts';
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
  readonly parameters: MethodParameters;
}

export interface Planned {
  readonly plan: Plan;
  /** The source's rows, with the plan's columns and labels. */
  readonly table: Table;
  readonly notices: readonly Notice[];
}

/** Settles what may be shown, what is anonymized apart, and which rules hold. */
export function planOf(
  source: Table,
  recipe: Recipe,
  key: Key,
  progress: Progress,
  defaults: MethodParameters = PARAMETERS,
): Planned {
  const { variant, mode, round } = recipe;
  const groupSize =
    recipe.groupSize === 'auto'
      ? defaults.groupSize
      : recipe.groupSize === 'single'
        ? Infinity
        : recipe.groupSize;
  const parameters = { ...defaults, groupSize };
  const random = new RandomStream(key);
  const { fields, strata, notices } = prepareFields(
    source,
    recipe,
    { parameters, random },
    partOf(progress, 0, 0.3),
  );
  const rules = findRules(fields, [], mode, partOf(progress, 0.3, 1)).filter(
    (rule) => !recipe.rulesOff.includes(describeRule(rule, fields).id),
  );
  const isRealistic = mode === 'realistic';
  const plan: Plan = {
    methodVersion: METHOD_VERSION,
    variant,
    mode,
    round,
    people: source.rowCount,
    fields: fields.map(withoutValues),
    strata,
    rules,
    leftOut: isRealistic ? leftOutFields(rules, fields) : [],
    offsets: isRealistic ? findOffsets(fields, rules, random) : [],
    parameters,
  };
  return { plan, table: tableOfFields(fields), notices };
}
