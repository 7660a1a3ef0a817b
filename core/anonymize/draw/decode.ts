import type { Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { Covariances } from '../../stats/covariances.ts';
import { filledRows } from '../../table/rows.ts';
import { putAmountsAt, type DiscreteMargin } from '../model/margin.ts';
import type { TableModel } from '../model/model.ts';
import { asComponent, encode, isRandom, type Variable } from '../model/variable.ts';
import { positionsOf, type Decoding } from './positions.ts';
import type { Draws } from './spectral-step.ts';

/** Turns drawn scores into each field's values, one variable after another. `columns` holds those given. */
export function decodeRows(
  model: TableModel,
  blocks: readonly Draws[],
  columns: readonly Float64Array[],
  setting: Decoding,
  progress: Progress,
): void {
  const released = new Map(
    model.components.map((k) => [k, asComponent(blocks[0].get(k) as Float64Array)]),
  );
  const ofAllRows = new Covariances();
  model.variables.forEach((variable, v) => {
    progress(v / model.variables.length);
    const values = columns[variable.field];
    const conditional = model.conditionals.get(v);
    const draws = blocks.find((block) => block.has(v));
    if (conditional && draws) {
      const rows = filledRows(values);
      const inputs = { v, variable, conditional, draws, rows, released, ofAllRows };
      const positions = positionsOf(inputs, setting);
      putValuesAt(positions, rows, variable, setting.random, values);
    } else if (!variable.isGiven) fillConstant(values, variable, setting.random);
    if (isRandom(variable)) released.set(v, encode(variable, values));
  });
}

/** A margin of one segment needs no draw. A field's presence comes first, and so finds no blank yet. */
function fillConstant(values: Float64Array, variable: Variable, random: RandomStream): void {
  if (variable.part === 'presence')
    values.fill((variable.margin as DiscreteMargin).values[0] || NaN);
  else putValuesAt(new Float64Array(values.length), filledRows(values), variable, random, values);
}

function putValuesAt(
  positions: Float64Array,
  rows: Int32Array,
  { margin, part }: Variable,
  random: RandomStream,
  values: Float64Array,
): void {
  if (margin.kind === 'smooth') return putAmountsAt(positions, rows, margin, random, values);
  const options =
    part === 'presence' ? margin.values.map((filled) => filled || NaN) : margin.values;
  for (let i = 0, end = rows.length; i < end; i++)
    values[rows[i]] = options[positions[rows[i]] | 0];
}
