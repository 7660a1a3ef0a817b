import { deriveKey, type Key } from '../base/key.ts';
import type { Notice } from '../base/notice.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import type { Table } from '../table/table.ts';
import { allRows } from '../table/take.ts';
import { joinRows, rowsOfUnits } from '../table/units.ts';
import { fieldsOfTable, tableOfFields } from './field-columns.ts';
import { takeFields } from './field.ts';
import type { Plan } from './plan/plan.ts';
import { sampleSizeOf } from './realistic/synthesize-realistic.ts';
import { synthesizeRows } from './synthesize-rows.ts';
import { synthesizeUnits } from './units/synthesize-units.ts';
import { withReleasedWeights } from './weights.ts';

export interface Synthesis {
  /** New rows in random order of people, with the columns and labels of the table that went in. */
  readonly table: Table;
  readonly groupSizes: readonly number[];
  readonly notices: readonly Notice[];
}

/** Export, rehearsal and replay all run this, on the planned table or on some of its people. */
export function synthesize(
  table: Table,
  plan: Plan,
  key: Key,
  progress: Progress = noProgress,
): Synthesis {
  const random = new RandomStream(deriveKey(key, 'order'));
  const source = fieldsOfTable(table, plan.fields);
  // The secret sample is the first so many people of this order.
  const people = plan.units && shuffled(rowsOfUnits(table), random);
  const order = people ? joinRows(people) : random.permutation(table.rowCount);
  const drawing = partOf(progress, 0.05, 0.95);
  const {
    fields,
    units,
    groupSizes,
    notices = [],
  } = people
    ? synthesizeUnits(source, people, plan, key, drawing)
    : synthesizeRows(takeFields(source, order, partOf(progress, 0, 0.05)), plan, key, drawing);
  const weighted = withReleasedWeights(
    { fields, units },
    source,
    () => sampleOf(order, people, plan),
    plan,
    random,
  );
  const owners = units ?? (table.units && allRows(table.rowCount));
  return {
    table: { ...tableOfFields(weighted), ...(owners && { units: owners }) },
    groupSizes,
    notices,
  };
}

function shuffled<T>(items: readonly T[], random: RandomStream): T[] {
  return Array.from(random.permutation(items.length), (at) => items[at]);
}

function sampleOf(
  order: Int32Array,
  people: readonly Int32Array[] | undefined,
  { parameters }: Plan,
): Int32Array {
  return people
    ? joinRows(people.slice(0, sampleSizeOf(people.length, parameters)))
    : order.subarray(0, sampleSizeOf(order.length, parameters));
}
