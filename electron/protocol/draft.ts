import { z } from 'zod';
import { recipeSchema } from '../../core/recipe/recipe.ts';

/** The settings for a source as the steward left them. An expert's key is no part of it. */
export const draftSchema = z.strictObject({
  recipe: recipeSchema,
  /** That there was a list of people to leave out. Its ids are not kept, so it is asked for again. */
  list: z.strictObject({ name: z.string(), by: z.array(z.string()).min(1).optional() }).optional(),
  savedAt: z.iso.datetime(),
});

export type Draft = z.infer<typeof draftSchema>;

/** In the app's data folder. */
export const DRAFTS_FOLDER = 'drafts';
