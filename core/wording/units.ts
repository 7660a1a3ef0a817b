import { counted } from './text.ts';

export const UNIT_KINDS = ['person', 'household'] as const;
export type UnitKind = (typeof UNIT_KINDS)[number];

export interface UnitWords {
  readonly one: string;
  readonly many: string;
  readonly whose: string;
}

const WORDS: Record<UnitKind | 'unsaid', UnitWords> = {
  person: { one: 'person', many: 'people', whose: 'person’s' },
  household: { one: 'household', many: 'households', whose: 'household’s' },
  unsaid: {
    one: 'person or household',
    many: 'people or households',
    whose: 'person’s or household’s',
  },
};

/** What to call those who have several rows. Until the steward says which they are, it is both. */
export function unitWords(kind: UnitKind | undefined): UnitWords {
  return WORDS[kind ?? 'unsaid'];
}

/** "312 households". */
export function countedUnits(value: number, kind: UnitKind | undefined): string {
  const { one, many } = unitWords(kind);
  return counted(value, one, many);
}
