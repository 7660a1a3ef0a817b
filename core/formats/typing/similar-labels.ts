import { listed, quoted } from '../../wording/text.ts';
import type { Plan } from '../plan.ts';
import { isBlankWord } from '../spelling/blank-words.ts';
import { narrowed } from '../spelling/parse-number.ts';

/** Beyond this a column is free text, where near twins are of no consequence. */
const MOST_LABELS = 1000;
const CHOICES = [
  { value: 'keep', label: 'Keep them apart' },
  { value: 'merge', label: 'Read them as one' },
];

function skeletonOf(label: string): string {
  return narrowed(label)
    .toLowerCase()
    .replace(/[‘’]/g, "'")
    .replace(/\s+/g, ' ')
    .replace(/\.$/, '');
}

/**
 * Points out labels such as "male", "Male" and "male.". Where they are to be merged, it maps each
 * to the commonest of its twins. Case can matter (Aa and aa), so only true and false merge unasked.
 */
export function mergedLabels(
  name: string,
  labels: readonly string[],
  codes: Int32Array,
  plan: Plan,
): Map<string, string> {
  const merged = new Map<string, string>();
  if (labels.length > MOST_LABELS) return merged;
  const groups = new Map<string, number[]>();
  labels.forEach((label, code) => {
    const skeleton = skeletonOf(label);
    groups.set(skeleton, [...(groups.get(skeleton) ?? []), code]);
  });
  const twins = [...groups].filter(([key, group]) => group.length > 1 && !isBlankWord(key));
  if (twins.length === 0) return merged;

  const areTruths = twins.every(([skeleton]) => skeleton === 'true' || skeleton === 'false');
  const usual = areTruths && !plan.isRelease ? 'merge' : 'keep';
  const value = plan.firmColumn(name).similarLabels ?? usual;
  const label = 'Labels that nearly match';
  plan.guess({ option: 'similarLabels', column: name, label, value, choices: CHOICES });
  if (value === 'keep') {
    const examples = twins.map(([, group]) =>
      group.map((code) => quoted(labels[code])).join(' / '),
    );
    const message = `${quoted(name)} has labels that nearly match and count as different: ${listed(examples, 3)}. If they mean the same, have them read as one.`;
    plan.warn('similar-labels', message, name);
    return merged;
  }
  const counts = new Int32Array(labels.length);
  for (const code of codes) if (code >= 0) counts[code]++;
  for (const [, group] of twins) {
    const [commonest] = [...group].sort((a, b) => counts[b] - counts[a]);
    for (const code of group) merged.set(labels[code], labels[commonest]);
  }
  return merged;
}
