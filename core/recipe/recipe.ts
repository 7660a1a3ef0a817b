import { z } from 'zod';
import { readingOptionsSchema } from '../formats/reading-options.ts';
import { DELTA_RANGE, EPSILON_RANGE } from '../wording/guarantee.ts';
import { PROTECTIONS } from '../wording/protection.ts';
import { UNIT_KINDS } from '../wording/units.ts';

export const RECIPE_VERSION = 3;

/** Fewer people than this never show a label, a value or a group of their own. */
export const MIN_SHARED = 5;

/** What rare labels become together. */
export const POOLED_LABEL = 'Other';

/** The smallest group that is anonymized apart. */
export const MIN_GROUP_SIZE = 20;

export const VARIANTS = ['O', 'P', 'J'] as const;
/** The modes that work on the source's rows. Private mode sees only noisy counts of them. */
export const MODES = ['realistic', 'moments', 'paper'] as const;
export const ALL_MODES = [...MODES, 'private'] as const;

/**
 * `group` is drawn first, with the rest anonymized to suit it. `unit` says whose row it is, and
 * like `id` gets fresh ids. `cluster` is a category whose labels are replaced with fresh codes.
 * `weight` is a survey weight.
 */
export const ROLES = [
  'number',
  'date',
  'category',
  'group',
  'cluster',
  'unit',
  'weight',
  'id',
  'drop',
] as const;

/** Whether the column's own values go into the release, anonymized. */
export const keepsValues = (role: Role): boolean =>
  role !== 'drop' && role !== 'id' && role !== 'unit';

/** How a cell that is no plain number or label is taken apart. `none` takes it as it stands. */
export const CODECS = [
  'none',
  'options',
  'code',
  'words',
  'duration',
  'yearMonth',
  'pair',
  'digits',
] as const;

const coarseningSchema = z.discriminatedUnion('to', [
  z.strictObject({ to: z.enum(['month', 'quarter', 'year']) }),
  z.strictObject({
    to: z.literal('bands'),
    width: z.number().positive(),
    top: z.number().optional(),
  }),
  z.strictObject({ to: z.literal('top'), top: z.number() }),
  z.strictObject({ to: z.literal('prefix'), length: z.int().min(1) }),
  z.strictObject({
    to: z.literal('merged'),
    groups: z.array(z.strictObject({ label: z.string().min(1), members: z.array(z.string()) })),
  }),
]);

/** The relations that a steward can add as rules. The first column is the result, or the earlier. */
const RELATIONS = [
  'order',
  'sum',
  'difference',
  'product',
  'ratio',
  'elapsed',
  'determines',
  'allDifferent',
] as const;

const addedRuleSchema = z.strictObject({
  relation: z.enum(RELATIONS),
  columns: z.array(z.string()).min(2),
});

const unitsSchema = z.strictObject({
  /** Rows that agree in these columns are one person's or household's. Empty: each row is another's. */
  by: z.array(z.string()),
  /** Which of the two they are. It changes only the wording. */
  kind: z.enum(UNIT_KINDS).optional(),
  /** The columns that belong to the unit, and the one that orders its rows. Found where absent. */
  constant: z.array(z.string()).optional(),
  order: z.string().nullable().optional(),
});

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
  /** Whether those codes come back as themselves instead. */
  keepMissingCodes: z.boolean().optional(),
  codec: z.enum(CODECS).optional(),
  coarsen: coarseningSchema.optional(),
  /** How it is worked out from other columns, in Excel's syntax with `[name]` for a column. */
  formula: z.string().optional(),
  /** For private mode: the labels or options that it can hold, which the steward declares as public. */
  labels: z.array(z.string().min(1)).min(1).optional(),
});

const within = (name: string, [least, most]: readonly [number, number]): z.ZodNumber => {
  const message = `${name} must be from ${least} to ${most}`;
  return z.number().min(least, message).max(most, message);
};

export const MOST_DECLARED_PEOPLE = 5_000_000;

/** Private mode's settings. Each has a default. */
const privacySchema = z.strictObject({
  epsilon: within('epsilon', EPSILON_RANGE).optional(),
  delta: within('delta', DELTA_RANGE).optional(),
  /** How many people or households to release, where that number is public. */
  people: z.int().min(1).max(MOST_DECLARED_PEOPLE).optional(),
  /** Dates are written as ISO and numbers bare, where how the source spells them is not public. */
  plainSpelling: z.boolean().optional(),
});

const oneTableSchema = z.strictObject({
  format: z.literal('spectral-anonymizer-recipe'),
  // Later versions only add optional fields and roles, so one schema reads them all.
  version: z.literal([1, 2, RECIPE_VERSION]),
  reading: readingOptionsSchema,
  variant: z.enum(VARIANTS),
  mode: z.enum(ALL_MODES),
  /** Realistic mode's smallest group: the usual size, one group for all, or given. */
  groupSize: z.union([z.enum(['auto', 'single']), z.int().min(MIN_GROUP_SIZE)]),
  /** Standard where absent. */
  protection: z.enum(PROTECTIONS).optional(),
  /** Whether paper and moments mode round as the source was. Realistic mode always does. */
  round: z.boolean(),
  columns: z.array(columnRecipeSchema),
  /** Ids of the rules between columns that need not hold. Every other rule found is kept. */
  rulesOff: z.array(z.string()),
  rulesAdded: z.array(addedRuleSchema).optional(),
  /** Found from the source where absent. */
  units: unitsSchema.optional(),
  /** What a spreadsheet gets of a column with value labels; the labels where absent. */
  labelled: z.enum(['labels', 'codes']).optional(),
});

/** The settings that each table of a study has for itself. */
export const tableRecipeSchema = oneTableSchema.omit({
  format: true,
  version: true,
  variant: true,
  mode: true,
  groupSize: true,
  protection: true,
  round: true,
  labelled: true,
});

const linkedRecipeSchema = z.strictObject({
  /** The name of its sheet, or of its file less the ending. */
  name: z.string().min(1),
  /** A sheet of the source's workbook, or a file of its own. */
  from: z.enum(['sheet', 'file']),
  /** Rows whose id is not among the people are left out. Otherwise they stop the run. */
  orphans: z.literal('omit').optional(),
  ...tableRecipeSchema.shape,
});

export const recipeSchema = oneTableSchema.extend({
  /** Tables with further rows about the same people, joined by the columns with the role `unit`. */
  linked: z.array(linkedRecipeSchema).optional(),
  /** Only rows that meet this condition are used. It is written as a formula is. */
  where: z.string().optional(),
  privacy: privacySchema.optional(),
});

export type LinkedRecipe = z.infer<typeof linkedRecipeSchema>;
export type Variant = (typeof VARIANTS)[number];
export type Mode = (typeof ALL_MODES)[number];
export type Protection = NonNullable<Recipe['protection']>;
export type Role = (typeof ROLES)[number];
export type ColumnRecipe = z.infer<typeof columnRecipeSchema>;
export type CodecName = (typeof CODECS)[number];
export type Coarsening = z.infer<typeof coarseningSchema>;
export type AddedRule = z.infer<typeof addedRuleSchema>;
export type UnitSettings = z.infer<typeof unitsSchema>;
export type Recipe = z.infer<typeof recipeSchema>;

/**
 * The columns in which a unit's rows agree; undefined where the recipe does not say. Those with the
 * role `unit` decide, with any others that `units.by` lists beside them.
 */
export function unitKeyOf(recipe: Pick<Recipe, 'columns' | 'units'>): string[] | undefined {
  const ids = recipe.columns.filter(({ role }) => role === 'unit').map(({ name }) => name);
  const by = recipe.units?.by;
  return ids.every((name) => by?.includes(name)) ? by : ids;
}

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
