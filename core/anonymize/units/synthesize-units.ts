import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { runningSums } from '../../stats/moments.ts';
import { sortedKnown } from '../../stats/sorted.ts';
import { extentOf } from '../../table/extent.ts';
import { allRows, takeValues } from '../../table/take.ts';
import { joinRows } from '../../table/units.ts';
import { isMeasure, takeFields, type Drawn, type Field, type Measure } from '../field.ts';
import type { Plan } from '../plan/plan.ts';
import { innerRange } from '../realistic/margins/fit-margin.ts';
import { fitRhythm } from '../realistic/margins/rhythm.ts';
import { sampleSizeOf } from '../realistic/synthesize-realistic.ts';
import { enforceRules } from '../rules/enforce.ts';
import { isComputed } from '../rules/kinds.ts';
import { addBase, withOffsets } from '../rules/offsets.ts';
import { synthesizeRows } from '../synthesize-rows.ts';
import { keepTime } from './keep-time.ts';
import { drawLaterRows } from './later-rows.ts';
import { headFields, inTimeOrder, type UnitPlan } from './unit-plan.ts';

/**
 * New people or households. Each one's first row, own columns and number of rows are drawn as one
 * row of an ordinary table; every later row is then drawn to follow on from those before it.
 */
export function synthesizeUnits(
  source: readonly Field[],
  shuffled: readonly Int32Array[],
  plan: Plan,
  key: Key,
  progress: Progress,
): Drawn {
  const { parameters } = plan;
  const layout = plan.units as UnitPlan;
  const people = inTimeOrder(shuffled, source, layout.order);
  const heads = synthesizeRows(
    headFields(source, people),
    layout.heads,
    deriveKey(key, 'heads'),
    partOf(progress, 0, 0.3),
  );
  const sizes = Int32Array.from(heads.fields[source.length].values, (size) =>
    Math.max(1, size || 1),
  );
  // A unit with far more rows than any other is capped, like any extreme value.
  const most = sizes.reduce((a, b) => Math.max(a, b));
  const sample = people
    .slice(0, sampleSizeOf(people.length, parameters))
    .map((rows) => rows.subarray(0, most));
  const sampled = {
    fields: takeFields(source, joinRows(sample)),
    sizes: Int32Array.from(sample, ({ length }) => length),
  };

  const units = ownersOf(sizes);
  const setting = {
    parameters,
    random: new RandomStream(deriveKey(key, 'units')),
    units: ownersOf(sampled.sizes),
  };
  const fields = source.map((field, j): Field => {
    const head = heads.fields[j];
    const range =
      layout.constant.includes(j) || !isMeasure(field)
        ? {}
        : widest(head as Measure, innerRange(sampled.fields[j] as Measure, setting));
    return { ...head, ...range, values: takeValues(head.values, units) };
  });
  const modelled = { fields: withOffsets(fields, plan.offsets), sizes };
  drawLaterRows(
    { fields: withOffsets(sampled.fields, plan.offsets), sizes: sampled.sizes },
    modelled,
    plan,
    key,
    partOf(progress, 0.3, 0.9),
  );
  const time = layout.order === null ? undefined : sampled.fields[layout.order];
  const rhythm =
    time?.kind === 'date' ? fitRhythm(sortedKnown(time.values), time, setting) : undefined;
  keepTime({ fields, sizes }, plan, rhythm, setting.random);
  for (const offset of plan.offsets) {
    fields[offset.field].values.set(modelled.fields[offset.field].values);
    addBase(offset, fields);
  }
  const fixed = new Set([
    ...layout.constant,
    layout.order ?? -1,
    ...[...layout.counters, ...layout.clocks].map(({ field }) => field),
  ]);
  // A computed column is worked out in every row, even one that also moves with the time.
  for (const rule of plan.rules)
    if (
      isComputed(rule) &&
      !layout.constant.includes(rule.fields[0]) &&
      rule.fields[0] !== layout.order
    )
      fixed.delete(rule.fields[0]);
  const rules = plan.rules.filter((rule) => !rule.fields.every((field) => fixed.has(field)));
  if (rules.length > 0)
    enforceRules(
      fields,
      allRows(units.length),
      { ...plan, rules, fixed, random: setting.random },
      partOf(progress, 0.9, 1),
    );
  return { fields, units, groupSizes: heads.groupSizes };
}

/** Each row's unit, where the units lie one after another. */
export function ownersOf(sizes: Int32Array): Int32Array {
  const starts = runningSums(sizes);
  const owners = new Int32Array(starts[sizes.length]);
  sizes.forEach((_, unit) => owners.fill(unit, starts[unit], starts[unit + 1]));
  return owners;
}

function widest(
  head: Measure,
  { min, max }: { min: number; max: number },
): { min: number; max: number } {
  const first = extentOf(head.values);
  return { min: Math.min(min, first.min), max: Math.max(max, first.max) };
}
