import { z } from 'zod';
import { readingOptionsSchema } from '../formats/reading-options.ts';

export const RECIPE_VERSION = 1;

/** Fewer rows than this never show a label, a value or a group of their own. */
export const MIN_SHARED = 5;

/** The smallest group that is anonymized apart. */
export const MIN_GROUP_SIZE = 20;

export const VARIANTS = ['O', 'P', 'J'] as const;
export const MODES = ['realistic', 'moments', 'paper'] as const;

/** `group` is kept exactly, with the rest anonymized within it; `id` gets a fresh id. */
export const ROLES = ['number', 'date', 'category', 'group', 'id', 'drop'] as const;

export const columnRecipeSchema = z.strictObject({
  name: z.string(),
  /** The type that the column had when the role was chosen. */
  type: z.enum(['number', 'date', 'text']),
  role: z.enum(ROLES),
  /** Released values stay within these. A date's bounds are milliseconds since 1970. */
  min: z.number().optional(),
  max: z.number().optional(),
  /** Negative rounds to tens, hundreds and so on. */
  decimals: z.int().min(-9).max(15).optional(),
  /** Values that stand for "not known", and are released as blanks. Dates are ISO text. */
  missingCodes: z.array(z.union([z.number(), z.string()])).optional(),
});

export const recipeSchema = z.strictObject({
  format: z.literal('spectral-anonymizer-recipe'),
  version: z.literal(RECIPE_VERSION),
  reading: readingOptionsSchema,
  variant: z.enum(VARIANTS),
  mode: z.enum(MODES),
  /** Realistic mode's smallest group: chosen by rehearsal, one group for all, or given. */
  groupSize: z.union([z.enum(['auto', 'single']), z.int().min(MIN_GROUP_SIZE)]),
  /** Whether paper and moments mode round as the source was. Realistic mode always does. */
  round: z.boolean(),
  columns: z.array(columnRecipeSchema),
  /** Ids of the rules between columns that need not hold. Every other rule found is kept. */
  rulesOff: z.array(z.string()),
});

export type Variant = (typeof VARIANTS)[number];
export type Mode = (typeof MODES)[number];
export type Role = (typeof ROLES)[number];
export type ColumnRecipe = z.infer<typeof columnRecipeSchema>;
export type Recipe = z.infer<typeof recipeSchema>;

export function defaultRecipe(columns: ColumnRecipe[]): Recipe {
  return {
    format: 'spectral-anonymizer-recipe',
    version: RECIPE_VERSION,
    reading: {},
    variant: 'O',
    mode: 'realistic',
    groupSize: 'auto',
    round: false,
    columns,
    rulesOff: [],
  };
}
