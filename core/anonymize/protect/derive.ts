import type { Key } from '../../base/key.ts';
import { noProgress, partOf, type Progress } from '../../base/progress.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { runningSums } from '../../stats/moments.ts';
import { keepRows, rowsWhere } from '../../table/rows.ts';
import { allRows, takeCodes } from '../../table/take.ts';
import { ownersOf } from '../../table/units.ts';
import { withoutValues } from '../field-columns.ts';
import { countField, takeFields, type Field } from '../field.ts';
import { isCommon, settingFor, type Setting } from '../noise.ts';
import type { MethodParameters } from '../parameters.ts';
import { addedRules } from '../rules/added-rules.ts';
import { findRules } from '../rules/find-rules.ts';
import { describeRule, type Rule } from '../rules/kinds.ts';
import { leftOutFields } from '../rules/left-out.ts';
import { findOffsets, withOffsets } from '../rules/offsets.ts';
import type { Structure } from '../rules/structure.ts';
import { describeAcrossRule, findAcrossRules, type AcrossRule } from '../units/across/kinds.ts';
import { findDynamics, type Panel } from '../units/dynamics.ts';
import type { Histories } from '../units/histories.ts';
import { drawnFields, transitionsOf, type Transitions } from '../units/steps.ts';
import type { CappedUnits } from './cap-rows.ts';
import { protectDerived } from './exceptions.ts';
import type { Contents } from './protected-sample.ts';

/** Transitions past this many add time and memory, and no fit that could be measured. */
const MOST_TRANSITIONS = 200_000;
const MOST_SEARCHED_ROWS = 100_000;

interface RuleSearch {
  readonly recipe: Recipe;
  /** The rows with an imputed cell, which may break a rule that the source keeps. */
  readonly imputed: ReadonlySet<number>;
  readonly parameters: MethodParameters;
  readonly key: Key;
}

/** Given the sample's top-coded fields, the tables to model. */
type Derived = (coded: readonly Field[]) => Pick<Contents, 'first' | 'later'>;

/** Where each row is another unit's: its rules, and each offset in place of its measure. */
export function deriveRows(
  fields: readonly Field[],
  search: RuleSearch,
  progress: Progress,
): Derived {
  const setting = settingFor(search, search.key, 'first rows');
  const rules = rulesIn(fields, search, setting, progress);
  const structure = structureOf(fields, rules, setting);
  const offsets = protectedOffsets(fields, structure, setting);
  return (coded) => ({
    first: {
      structure: { ...structure, fields: coded.map(withoutValues) },
      observations: { fields: coded.map((field, j) => offsets.get(j) ?? field) },
    },
  });
}

/** Where a unit has several rows: a table of first rows, and one of the steps from row to row. */
export function derivePanel(
  histories: Histories,
  { layout, fullSizes, mostRows }: CappedUnits,
  search: RuleSearch,
  progress: Progress,
): Derived {
  const { fields, sizes } = histories;
  const firstRows = Int32Array.from(runningSums(sizes)).subarray(0, -1);
  const size = {
    ...countField('the number of rows', fullSizes),
    min: 1,
    max: mostRows,
    isGiven: fields.find((field) => field.isGiven)?.isGiven,
  };
  const heads = [...takeFields(fields, firstRows), size];
  const ofHeads = settingFor(search, search.key, 'first rows');
  const imputed = new Set(
    allRows(sizes.length).filter((unit) => search.imputed.has(firstRows[unit])),
  );
  const headRules = rulesIn(heads, { ...search, imputed }, ofHeads, partOf(progress, 0, 0.3));
  const first = structureOf(heads, headRules, ofHeads);
  const offsets = protectedOffsets(heads, first, ofHeads);

  const setting = settingFor({ ...search, units: ownersOf(sizes) }, search.key, 'later rows');
  const constant = [...fields.keys()].filter((j) => layout.constant.includes(fields[j].name));
  const ids = new Set(headRules.map((rule) => describeRule(rule, heads).id));
  // One unit's rows agree with one another, which must not pass for a lookup.
  const rules = rulesIn(fields, search, setting, partOf(progress, 0.3, 0.7)).filter(
    (rule) =>
      ids.has(describeRule(rule, fields).id) ||
      (rule.kind !== 'band' &&
        rule.kind !== 'lookup' &&
        !rule.fields.every((j) => constant.includes(j))),
  );
  const named = fields.findIndex(({ name }) => name === layout.order);
  const order = named < 0 ? null : named;
  const findAcross = (varying: readonly number[]): AcrossRule[] => {
    const changed = [...search.imputed].map((row) => setting.units?.[row] ?? row);
    const excused = new Set([...changed, ...rowsWhere(fullSizes, (rows) => rows > mostRows)]);
    return findAcrossRules(
      { histories, constant, varying, order, setting },
      excused,
      partOf(progress, 0.7, 0.8),
    ).filter((rule) => !search.recipe.rulesOff.includes(describeAcrossRule(rule, fields).id));
  };
  const panel = findDynamics(
    histories,
    { ...structureOf(fields, rules, setting), constant, order },
    findAcross,
  );
  const observations = protectedTransitions(histories, panel, setting, partOf(progress, 0.8, 1));

  return (coded) => {
    // A unit's own columns have been through the gate, which counts units.
    const codedHeads = [
      ...takeFields(coded, firstRows),
      { ...size, values: fullSizes.map((rows) => Math.min(rows, mostRows)) },
    ];
    const varying = [...coded.keys()].filter((j) => !constant.includes(j));
    const gated = protectDerived(
      varying.map((j) => codedHeads[j]),
      ofHeads,
      noProgress,
    );
    varying.forEach((j, at) => (codedHeads[j] = gated[at]));
    return {
      first: {
        structure: { ...first, fields: codedHeads.map(withoutValues) },
        observations: { fields: codedHeads.map((field, j) => offsets.get(j) ?? field) },
      },
      later: { structure: { ...panel, fields: coded.map(withoutValues) }, observations },
    };
  };
}

/** The steward's rules and those found, less those switched off. */
export function rulesIn(
  all: readonly Field[],
  { recipe, imputed }: Pick<RuleSearch, 'recipe' | 'imputed'>,
  setting: Setting,
  progress: Progress,
): Rule[] {
  const rowCount = all[0].values.length;
  const isMostlyWhole = 2 * imputed.size < rowCount;
  const most = recipe.mode === 'realistic' ? MOST_SEARCHED_ROWS : rowCount;
  const rows = keepRows(
    allRows(Math.min(rowCount, most)),
    (row) => !(isMostlyWhole && imputed.has(row)),
  );
  const fields = rows.length === rowCount ? all : takeFields(all, rows);
  const own = { ...setting, units: setting.units && takeCodes(setting.units, rows) };
  return findRules(fields, addedRules(recipe, fields, own), recipe.mode, own, progress).filter(
    (rule) => !recipe.rulesOff.includes(describeRule(rule, fields).id),
  );
}

function structureOf(
  fields: readonly Field[],
  rules: readonly Rule[],
  { random }: Setting,
): Structure {
  const leftOut = leftOutFields(rules, fields);
  return { fields, rules, leftOut, offsets: findOffsets(fields, rules, leftOut, random) };
}

/** By the position of the measure that each replaces. */
function protectedOffsets(
  fields: readonly Field[],
  { offsets }: Structure,
  setting: Setting,
): Map<number, Field> {
  const replaced = withOffsets(fields, offsets);
  const gated = protectDerived(
    offsets.map(({ field }) => replaced[field]),
    setting,
    noProgress,
  );
  return new Map(offsets.map(({ field }, at) => [field, gated[at]]));
}

function protectedTransitions(
  { fields, sizes }: Histories,
  panel: Panel,
  setting: Setting,
  progress: Progress,
): Transitions | undefined {
  const starts = runningSums(sizes);
  const followed = keepRows(allRows(sizes.length), (unit) => sizes[unit] > 1);
  if (drawnFields(panel).length === 0 || !isCommon(followed, { ...setting, units: undefined }))
    return undefined;
  const unitCount = sizes.filter((_, unit) => starts[unit] - unit < MOST_TRANSITIONS).length;
  const histories = {
    fields: withOffsets(fields, panel.offsets),
    sizes: sizes.subarray(0, unitCount),
  };
  const transitions = transitionsOf(histories, panel, setting.random);
  const own = { ...setting, units: transitions.units };
  return { ...transitions, fields: protectDerived(transitions.fields, own, progress) };
}
