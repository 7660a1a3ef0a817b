import { isDeclaredMissing, type NumericVariable } from './variable.ts';

/** The most points of a rating scale that has labels at its ends only, such as 0 to 10. */
const LONGEST_SCALE = 11;
/** More labelled codes than this are no longer a few special ones among amounts. */
const MANY_LABELS = 20;
const MOST_UNLABELLED_PER_LABEL = 4;

/** A label that only repeats its code, as "25" for an age of 25, names nothing. */
export function namesCode({ valueLabels }: NumericVariable, code: number): boolean {
  const text = valueLabels.get(code);
  return text !== undefined && text !== '' && text !== String(code);
}

/** Whether the value labels make the variable a category, or mark a few codes among amounts. */
export function isCategory(variable: NumericVariable): boolean {
  const { values, valueLabels, declared } = variable;
  if (valueLabels.size === 0) return false;
  const most = LONGEST_SCALE + (MOST_UNLABELLED_PER_LABEL + 1) * valueLabels.size;
  const held = new Set<number>();
  for (const value of values) {
    if (Number.isNaN(value) || held.has(value)) continue;
    if (!isDeclaredMissing(value, declared.missing) && held.add(value).size > most) return false;
  }
  const unlabelled = [...held].filter((code) => !namesCode(variable, code)).sort((a, b) => a - b);
  const labelled = held.size - unlabelled.length;
  if (unlabelled.length === 0) return labelled > 0;
  if (!unlabelled.every(Number.isInteger)) return false;
  const share = labelled > MANY_LABELS ? MOST_UNLABELLED_PER_LABEL : 1;
  if (unlabelled.length <= labelled * share) return true;
  const ends = [unlabelled[0] - 1, unlabelled[unlabelled.length - 1] + 1];
  const isAnchor = (code: number): boolean =>
    namesCode(variable, code) && !isDeclaredMissing(code, declared.missing);
  return ends[1] - ends[0] < LONGEST_SCALE && ends.every(isAnchor);
}
