import type { RandomStream } from '../../base/random.ts';
import { asItIs, asLabels, type Expansion, type IsCommon } from '../../recipe/codecs/codec.ts';
import { expandColumn } from '../../recipe/codecs/codecs.ts';
import type { ColumnRecipe } from '../../recipe/recipe.ts';
import { BLANK_CODE, type Column } from '../../table/table.ts';

const LABELS_TO_DRAW_FROM = 1e8;

/**
 * A column of clusters as a category under random labels. No later step, and so no chart in the
 * report, then knows a cluster's code or its rank among the codes.
 */
export function hideClusters(
  column: Column,
  settings: ColumnRecipe,
  isCommon: IsCommon,
  random: RandomStream,
): Expansion {
  const asCategory = { ...settings, role: 'category', codec: undefined } as const;
  const { parts, collapse } = expandColumn(column, asCategory, isCommon);
  const { name, description, codes, labels } = asLabels(collapse(parts.map((part) => part.column)));
  const hidden = new Set<string>();
  while (hidden.size < labels.length) hidden.add(`(hidden ${random.below(LABELS_TO_DRAW_FROM)})`);
  const missing = new Set(
    column.declared?.codes?.filter(({ isMissing }) => isMissing).map(({ label }) => label),
  );
  const known = codes.map((code) => (missing.has(labels[code]) ? BLANK_CODE : code));
  return asItIs({ type: 'text', name, description, codes: known, labels: [...hidden] }, 'category');
}
