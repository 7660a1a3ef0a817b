import type { CodecName, Mode, Recipe, Role, Variant } from '../../core/recipe/recipe.ts';
import type { Status } from '../../core/review/finding.ts';
import { guaranteeOf } from '../../core/wording/guarantee.ts';
import { protectionOf } from '../../core/wording/protection.ts';

export const STATUS_NAMES: Record<Status, string> = {
  pass: 'Pass',
  caution: 'Caution',
  stop: 'Stop',
  skipped: 'Not checked',
};

export const ROLE_NAMES: Record<Role, string> = {
  number: 'Number',
  date: 'Date',
  category: 'Category',
  group: 'Group by',
  cluster: 'School, clinic or cluster',
  unit: 'Person or household',
  weight: 'Survey weight',
  id: 'Fresh id',
  drop: 'Drop',
};

export const ROLES = Object.keys(ROLE_NAMES) as Role[];

/** How a cell is understood, and whether the column is then an amount. */
export const CELL_KINDS: Record<CodecName, { readonly name: string; readonly isAmount?: true }> = {
  none: { name: 'Plain values' },
  options: { name: 'Lists of options' },
  code: { name: 'Codes with parents' },
  words: { name: 'Numbers and words', isAmount: true },
  duration: { name: 'Durations', isAmount: true },
  yearMonth: { name: 'Months or quarters', isAmount: true },
  digits: { name: 'Times or months as digits', isAmount: true },
  pair: { name: 'Pairs of numbers', isAmount: true },
};

const VARIANT_NAMES: Record<Variant, string> = { O: 'Rotate', P: 'Shuffle', J: 'Flip' };

export const MODE_NAMES: Record<Mode, string> = {
  realistic: 'Realistic',
  moments: 'Moments',
  paper: 'Paper',
  private: 'Guaranteed',
};

export function variantName(variant: Variant): string {
  return `${VARIANT_NAMES[variant]} (${variant})`;
}

type Method = Pick<Recipe, 'variant' | 'mode' | 'protection' | 'privacy'>;

function protectionSuffix(method: Method, noun = ''): string {
  const protection = protectionOf(method) ?? 'standard';
  return protection === 'standard' ? '' : `, ${protection}${noun}`;
}

/** "Rotate (O), realistic", or "Rotate (O), realistic, strong protection". */
export function methodName(method: Method): string {
  const guarantee = guaranteeOf(method);
  if (guarantee) return `${MODE_NAMES.private}, epsilon ${guarantee.epsilon}`;
  return `${variantName(method.variant)}, ${method.mode}${protectionSuffix(method, ' protection')}`;
}

/** For the side bar. A protection implies realistic mode, and so takes its place. */
export function briefMethodName(method: Method): string {
  if (method.mode === 'private') return `${MODE_NAMES.private}, ${shortMethodName(method)}`;
  return variantName(method.variant) + (protectionSuffix(method) || `, ${method.mode}`);
}

/** "O", or "O, strong". */
export function shortMethodName(method: Method): string {
  const guarantee = guaranteeOf(method);
  return guarantee ? `ε ${guarantee.epsilon}` : method.variant + protectionSuffix(method);
}

/** A file's name without its ending. */
export function stemOf(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, '');
}
