import type { AddedRule } from '../../../core/recipe/recipe.ts';
import { quoted } from '../../../core/wording/text.ts';

interface RelationForm {
  readonly name: string;
  /** A label for each column to pick. */
  readonly slots: readonly string[];
  /** More columns may follow. */
  readonly isOpenEnded?: true;
}

export const RELATION_FORMS: Record<AddedRule['relation'], RelationForm> = {
  order: {
    name: 'One is never above or after another',
    slots: ['This', 'is never above or after'],
  },
  sum: { name: 'A total', slots: ['This', 'equals', 'plus'], isOpenEnded: true },
  difference: { name: 'A difference', slots: ['This', 'equals', 'minus'], isOpenEnded: true },
  product: { name: 'A product', slots: ['This', 'equals', 'times'], isOpenEnded: true },
  ratio: {
    name: 'A ratio or percentage',
    slots: ['This', 'equals', 'divided by'],
    isOpenEnded: true,
  },
  elapsed: {
    name: 'An age, or the time between two dates',
    slots: ['This', 'is the time from', 'to'],
  },
  determines: {
    name: 'One decides another, as a town does its region',
    slots: ['This', 'decides'],
  },
  allDifferent: {
    name: 'A ranking: no value twice in a row',
    slots: ['This', 'differs from'],
    isOpenEnded: true,
  },
};

/** "“gross” equals “basic” plus “bonus”". */
export function addedRuleText({ relation, columns: [first, ...others] }: AddedRule): string {
  const { slots } = RELATION_FORMS[relation];
  return others.reduce(
    (text, name, at) => `${text} ${slots[at + 1] ?? slots.at(-1)} ${quoted(name)}`,
    quoted(first),
  );
}
