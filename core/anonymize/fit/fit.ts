import { log } from '../../base/elementary.ts';
import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { ranked } from '../../stats/lists.ts';
import { sumOf } from '../../stats/moments.ts';
import { sortedKnown } from '../../stats/sorted.ts';
import { meanRowsOf } from '../../table/units.ts';
import { isGroupBy, type Field } from '../field.ts';
import type { Model, RealisticModel, TableModel } from '../model/model.ts';
import { fitRhythm, type Rhythm } from '../model/rhythm.ts';
import { noisyCell, settingFor, type Setting } from '../noise.ts';
import type { ProtectedSample } from '../protect/protected-sample.ts';
import { combinationsOf } from '../strata.ts';
import type { Fitting } from './conditional.ts';
import { fitTable } from './fit-table.ts';
import type { Origin } from './variables.ts';
import { fitWeightTargets } from './weight-targets.ts';

/**
 * Fits the model once, on the whole sample. A rehearsal on fewer units passes the export's
 * `threshold`, and so keeps as much detail.
 */
export function fit(
  sample: ProtectedSample,
  key: Key,
  progress: Progress,
  threshold = relationThreshold(sample),
): Model {
  const { settings, first, later, rows } = sample;
  if (settings.mode !== 'realistic')
    return { kind: 'linear', settings, rules: first.structure.rules, fields: rows.fields };

  const { parameters, variant } = settings;
  const { fields } = first.observations;
  const origins = fields.map((field, j): Origin => {
    if (isGroupBy(field) || field.isGiven) return 'given';
    return first.structure.leftOut.includes(j) ? 'computed' : 'drawn';
  });
  const fitting = { parameters, variant, threshold, key: deriveKey(key, 'first rows') };
  const share = later ? 0.3 : 1;
  const setting = settingFor({ parameters, units: rows.units }, key, 'totals');
  return {
    kind: 'realistic',
    settings,
    first: {
      structure: first.structure,
      table: fitTable(fields, origins, fitting, partOf(progress, 0, share)),
    },
    groups: fitGroups(fields.filter(isGroupBy), setting),
    later: later && {
      structure: later.structure,
      table: fitLaterRows(
        later,
        { ...fitting, key: deriveKey(key, 'later rows') },
        partOf(progress, share, 1),
      ),
      rhythm: fitTimeRhythm(rows.fields, later.structure.order, setting),
    },
    weights: fitWeightTargets(sample, setting),
  };
}

/**
 * The squared t statistic from which a linear relation is kept. Chance passes it about
 * exp(-threshold / 2) of the time, so it rises with the pairs that there are for each unit.
 */
export function relationThreshold({ settings, first }: ProtectedSample): number {
  const { window, noiseBudget } = settings.parameters;
  const variables = sumOf(first.observations.fields.map(({ values }) => 1 + +values.includes(NaN)));
  const pairs = variables * Math.min(variables / 2, window);
  return 2 * log(pairs / (noiseBudget * settings.unitCount));
}

function fitGroups(groupBy: readonly Field[], setting: Setting): RealisticModel['groups'] {
  if (groupBy.length === 0) return [];
  const columns = groupBy.map(({ values }) => values);
  const combinations = ranked(combinationsOf(columns, columns[0].length), ({ length }) => length);
  const counts = combinations.map(
    ({ length }, at) => noisyCell(length, length, setting) || +(at === 0),
  );
  return combinations.flatMap((rows, at) =>
    counts[at] > 0
      ? [{ levels: columns.map((levels) => levels[rows[0]]), share: counts[at] / sumOf(counts) }]
      : [],
  );
}

/** One model serves every position. It is fitted as for any table, with the context as given fields. */
function fitLaterRows(
  { structure, observations }: NonNullable<ProtectedSample['later']>,
  fitting: Fitting,
  progress: Progress,
): TableModel | undefined {
  if (!observations) return undefined;
  const { fields, units, givenCount } = observations;
  const computed = structure.leftOut.map((j) => structure.fields[j].name);
  const origins = fields.map(({ name }, j): Origin => {
    if (j < givenCount) return 'given';
    return computed.includes(name) ? 'computed' : 'drawn';
  });
  // One unit is several rows of any count.
  const countNoise = fitting.parameters.countNoise * Math.sqrt(meanRowsOf(units));
  const parameters = { ...fitting.parameters, countNoise };
  return fitTable(fields, origins, { ...fitting, parameters, units }, progress);
}

function fitTimeRhythm(
  fields: readonly Field[],
  order: number | null,
  setting: Setting,
): Rhythm | undefined {
  const time = order === null ? undefined : fields[order];
  return time?.kind === 'date' ? fitRhythm(sortedKnown(time.values), time, setting) : undefined;
}
