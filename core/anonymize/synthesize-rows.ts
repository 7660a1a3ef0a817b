import { deriveKey, type Key } from '../base/key.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import { isGroupBy, type Drawn, type Field } from './field.ts';
import { synthesizeLinear } from './linear/synthesize-linear.ts';
import type { Plan } from './plan/plan.ts';
import { synthesizeRealistic } from './realistic/synthesize-realistic.ts';
import { enforceRules } from './rules/enforce.ts';
import { rowsOfStrata } from './strata.ts';

/** Draws new rows for rows that are each another person's, and enforces the rules. It takes over the fields' memory. */
export function synthesizeRows(
  shuffled: readonly Field[],
  plan: Plan,
  key: Key,
  progress: Progress,
): Drawn {
  const draw = plan.mode === 'realistic' ? synthesizeRealistic : synthesizeLinear;
  const drawn = draw(shuffled, plan, key, partOf(progress, 0, 0.95));
  const { fields } = drawn;
  if (plan.rules.length === 0) return drawn;
  const fixed = new Set([...fields.keys()].filter((j) => isGroupBy(fields[j])));
  const enforcing = { ...plan, fixed, random: new RandomStream(deriveKey(key, 'rules')) };
  for (const rows of rowsOfStrata(fields, plan.strata, fields[0].values.length))
    enforceRules(fields, rows, enforcing, () => progress(0.97));
  return drawn;
}
