import { noProgress, partOf, type Progress } from '../../base/progress.ts';
import { runningSums } from '../../stats/moments.ts';
import { keepRows, rowsWhere } from '../../table/rows.ts';
import { allRows } from '../../table/take.ts';
import { ownersOf } from '../../table/units.ts';
import { withoutValues } from '../field-columns.ts';
import { countField, takeFields, type Field } from '../field.ts';
import { isCommon, settingFor, type Setting } from '../noise.ts';
import { describeRule, type Rule } from '../rules/kinds.ts';
import { withOffsets } from '../rules/offsets.ts';
import { describeAcrossRule, findAcrossRules, type AcrossRule } from '../units/across/kinds.ts';
import type { Panel } from '../units/dynamics.ts';
import { findDynamics } from '../units/find-dynamics.ts';
import type { Histories } from '../units/histories.ts';
import { drawnFields, transitionsOf, type Transitions } from '../units/steps.ts';
import type { CappedUnits } from './cap-rows.ts';
import { protectedOffsets, rulesIn, structureOf, type Derived, type RuleSearch } from './derive.ts';
import { protectDerived } from './exceptions.ts';

/** Transitions past this many add time and memory, and no fit that could be measured. */
const MOST_TRANSITIONS = 200_000;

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
  const idsInFirstRows = new Set(headRules.map((rule) => describeRule(rule, heads).id));
  const first = structureOf(heads, headRules, ofHeads);
  const offsets = protectedOffsets(heads, first, ofHeads);

  const setting = settingFor({ ...search, units: ownersOf(sizes) }, search.key, 'later rows');
  const constant = [...fields.keys()].filter((j) => layout.constant.includes(fields[j].name));
  const rules = rulesIn(fields, search, setting, partOf(progress, 0.3, 0.7)).filter(
    (rule) =>
      idsInFirstRows.has(describeRule(rule, fields).id) || !mayRestOnRepeats(rule, constant),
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
    const cappedSize = { ...size, values: fullSizes.map((rows) => Math.min(rows, mostRows)) };
    const codedHeads = [
      ...protectedHeads(takeFields(coded, firstRows), constant, ofHeads),
      cappedSize,
    ];
    return {
      first: {
        structure: { ...first, fields: codedHeads.map(withoutValues) },
        observations: { fields: codedHeads.map((field, j) => offsets.get(j) ?? field) },
      },
      later: { structure: { ...panel, fields: coded.map(withoutValues) }, observations },
    };
  };
}

/** One unit's rows agree with one another, which must not pass for a lookup. */
function mayRestOnRepeats({ kind, fields }: Rule, constant: readonly number[]): boolean {
  return kind === 'band' || kind === 'lookup' || fields.every((j) => constant.includes(j));
}

/** Gates the columns that vary within a unit. Its own have been through the gate, which counts units. */
function protectedHeads(
  heads: readonly Field[],
  constant: readonly number[],
  setting: Setting,
): Field[] {
  const varying = [...heads.keys()].filter((j) => !constant.includes(j));
  const gated = protectDerived(
    varying.map((j) => heads[j]),
    setting,
    noProgress,
  );
  return heads.map((field, j) => (constant.includes(j) ? field : gated[varying.indexOf(j)]));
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
