import type { Mode, Recipe, Role, Variant } from '../../core/recipe/recipe.ts';
import type { Status } from '../../core/review/finding.ts';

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
  id: 'Fresh id',
  drop: 'Drop',
};

export const ROLES = Object.keys(ROLE_NAMES) as Role[];

const VARIANT_NAMES: Record<Variant, string> = { O: 'Rotate', P: 'Shuffle', J: 'Flip' };

export const MODE_NAMES: Record<Mode, string> = {
  realistic: 'Realistic',
  moments: 'Moments',
  paper: 'Paper',
};

export function variantName(variant: Variant): string {
  return `${VARIANT_NAMES[variant]} (${variant})`;
}

/** "Rotate (O), realistic". */
export function methodName({ variant, mode }: Pick<Recipe, 'variant' | 'mode'>): string {
  return `${variantName(variant)}, ${mode}`;
}

/** A file's name without its ending. */
export function stemOf(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, '');
}
