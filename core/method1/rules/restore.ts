import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import type { Field } from '../field.ts';
import { keepRows } from '../values.ts';
import { describeRule } from './describe.ts';
import { keepersOf, type Keeper } from './keepers.ts';
import { matchKeys } from './match-keys.ts';
import type { Rule } from './rule.ts';

const MOST_ROUNDS = 12;

/**
 * Makes every rule hold in every row of the released `fields`, in place. Mending one rule can
 * break another; a row in which they never settle becomes a copy of another released row.
 */
export function restoreRules(
  rules: readonly Rule[],
  fields: readonly Field[],
  strata: readonly Int32Array[],
  random: RandomStream,
  progress: Progress,
): void {
  if (rules.length === 0) return;
  const keepers = keepersOf(rules, fields);
  const rowCount = fields[0].values.length;
  let done = 0;
  for (const rows of strata) {
    matchKeys(rules, fields, rows, random);
    const unsettled: number[] = [];
    const settled = keepRows(rows, (row) => {
      if (done++ % 256 === 0) progress(done / rowCount);
      const isSettled = settle(keepers, row);
      if (!isSettled) unsettled.push(row);
      return isSettled;
    });
    if (settled.length === 0) {
      const { text } = describeRule(
        rules[keepers.findIndex((keeper) => !keeper.holds(rows[0]))],
        fields,
      );
      throw new InputError(
        `This rule cannot be kept with the bounds and decimals that its columns have: ${text}. Loosen those settings, or switch the rule off.`,
      );
    }
    for (const row of unsettled) {
      const model = settled[random.below(settled.length)];
      for (const { values } of fields) values[row] = values[model];
    }
  }
}

function settle(keepers: readonly Keeper[], row: number): boolean {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let mended = false;
    for (const keeper of keepers) {
      if (keeper.holds(row)) continue;
      keeper.mend(row, round === 0);
      mended = true;
    }
    if (!mended) return true;
  }
  return keepers.every((keeper) => keeper.holds(row));
}
