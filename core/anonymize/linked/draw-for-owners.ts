import { deriveKey, type Key } from '../../base/key.ts';
import { noProgress, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { asLabels } from '../../recipe/codecs/codec.ts';
import { snap } from '../../table/grid.ts';
import { allRows, takeValues } from '../../table/take.ts';
import { draw, type Drawn } from '../draw/draw.ts';
import { isMeasure, type Field } from '../field.ts';
import type { Model } from '../model/model.ts';
import { inTermsOf } from '../protect/recode.ts';
import { enforceRules } from '../rules/enforce.ts';
import type { Rule } from '../rules/kinds.ts';
import type { Owners } from './context.ts';

function valuesOf(field: Field, { columns, sizes }: Owners): Float64Array {
  const column = columns.find(({ name }) => name === field.name);
  // The one given field that is no column is the number of rows.
  if (!column) return sizes;
  const spelled = field.template.type === 'text' ? asLabels(column) : column;
  return inTermsOf(field, { column: spelled, role: 'category' }).values;
}

/** Moves the later side of an order onto a given earlier one, or the reverse, in place. Says whether any moved. */
function clampToGiven(
  { kind, fields: pair }: Rule,
  fields: readonly Field[],
  givenFields: Set<number>,
): boolean {
  if (kind !== 'order' || givenFields.has(pair[0]) === givenFields.has(pair[1])) return false;
  const isCeiling = givenFields.has(pair[1]);
  const [own, bound] = isCeiling
    ? [fields[pair[0]], fields[pair[1]]]
    : [fields[pair[1]], fields[pair[0]]];
  if (!isMeasure(own) || !isMeasure(bound)) return false;
  let hasMoved = false;
  bound.values.forEach((limit, row) => {
    if (!(isCeiling ? own.values[row] > limit : own.values[row] < limit)) return;
    own.values[row] = snap(limit, own.grid, isCeiling ? Math.floor : Math.ceil);
    hasMoved = true;
  });
  return hasMoved;
}

/**
 * Draws a table's rows, for the given owners if it is a linked one. Where a history does not fit
 * before a person's end of follow-up, `draw` moves that end. A person who is already released cannot
 * give way, so their last rows do.
 */
export function drawForOwners(
  model: Model,
  owners: Owners | undefined,
  key: Key,
  progress: Progress,
): Drawn {
  if (!owners || model.kind === 'linear') return draw(model, key, progress);
  const given = new Map(
    model.first.structure.fields.flatMap((field, j) =>
      field.isGiven ? [[j, valuesOf(field, owners)] as const] : [],
    ),
  );
  const drawn = draw(model, key, progress, given);
  const { fields, units } = drawn;
  if (!model.later || !units) return drawn;

  for (const [j, values] of given)
    if (j < fields.length) takeValues(values, units, fields[j].values);
  const panel = model.later.structure;
  const givenFields = new Set(given.keys());
  const moved = panel.rules.filter((rule) => clampToGiven(rule, fields, givenFields));
  if (moved.length === 0) return drawn;
  const fixed = new Set([...panel.constant, ...moved.flatMap((rule) => rule.fields)]);
  const rules = panel.rules.filter((rule) => !rule.fields.every((field) => fixed.has(field)));
  const random = new RandomStream(deriveKey(key, 'owners'));
  enforceRules(fields, allRows(units.length), { ...panel, rules, fixed, random }, noProgress);
  return drawn;
}
