import { deriveKey, type Key } from '../base/key.ts';
import type { Notice } from '../base/notice.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import type { Table } from '../table/table.ts';
import { isGroupBy, takeFields } from './field.ts';
import { fieldsOfTable, tableOfFields } from './field-columns.ts';
import { synthesizeLinear } from './linear/synthesize-linear.ts';
import type { Plan } from './plan/plan.ts';
import { synthesizeRealistic } from './realistic/synthesize-realistic.ts';
import { enforceRules } from './rules/enforce.ts';
import { rowsOfStrata } from './strata.ts';

export interface Synthesis {
  /** New rows in random order, with the columns and labels of the table that went in. */
  readonly table: Table;
  readonly groupSizes: readonly number[];
  readonly notices: readonly Notice[];
}

/** Export, rehearsal and replay all run this, on the planned table or on some of its rows. */
export function synthesize(
  table: Table,
  plan: Plan,
  key: Key,
  progress: Progress = noProgress,
): Synthesis {
  const streamFor = (purpose: string): RandomStream => new RandomStream(deriveKey(key, purpose));
  const order = streamFor('order').permutation(table.rowCount);
  const shuffled = takeFields(fieldsOfTable(table, plan.fields), order);
  const draw = plan.mode === 'realistic' ? synthesizeRealistic : synthesizeLinear;
  const {
    fields,
    groupSizes,
    notices = [],
  } = draw(shuffled, plan, key, partOf(progress, 0.05, 0.95));
  if (plan.rules.length > 0) {
    const fixed = new Set([...fields.keys()].filter((j) => isGroupBy(fields[j])));
    const enforcing = { ...plan, fixed, random: streamFor('rules') };
    for (const rows of rowsOfStrata(fields, plan.strata, table.rowCount))
      enforceRules(fields, rows, enforcing, () => progress(0.97));
  }
  return { table: tableOfFields(fields), groupSizes, notices };
}
