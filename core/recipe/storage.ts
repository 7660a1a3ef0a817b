import type { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { quoted } from '../wording/text.ts';
import { RECIPE_VERSION, recipeSchema, type Recipe } from './recipe.ts';

const envelopeSchema = recipeSchema.pick({ format: true }).loose();

export function recipeText(recipe: Recipe): string {
  // Parsing puts the fields in the schema's order, so equal recipes give equal files.
  return `${JSON.stringify(validRecipe(recipe), null, 2)}\n`;
}

export function parseRecipe(text: string): Recipe {
  const envelope = envelopeSchema.safeParse(parseJson(text));
  if (!envelope.success) {
    throw new InputError('This file is not a recipe. Choose one saved by Spectral Anonymizer.');
  }
  const { version } = envelope.data;
  if (typeof version === 'number' && version > RECIPE_VERSION) {
    throw new InputError(
      `This recipe has format version ${version}, and this program reads up to version ${RECIPE_VERSION}. Update Spectral Anonymizer to open it.`,
    );
  }
  return validRecipe(envelope.data);
}

/** Holds a value to the stored format, whichever table it is meant for. */
export function validRecipe(value: unknown): Recipe {
  const parsed = recipeSchema.safeParse(value);
  if (!parsed.success) throw new InputError(describeIssue(parsed.error.issues[0]));
  const seen = new Set<string>();
  for (const { name } of parsed.data.columns) {
    if (seen.has(name)) {
      throw new InputError(`The recipe lists ${quoted(name)} twice. Remove one of the entries.`);
    }
    seen.add(name);
  }
  return parsed.data;
}

function parseJson(text: string): unknown {
  try {
    // Notepad saves with a byte order mark.
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    // The parser's own message quotes the file, which may be a source picked by mistake.
    throw new InputError(
      'This file is not a recipe, or it is damaged: it is not valid JSON. Choose one saved by Spectral Anonymizer.',
    );
  }
}

function describeIssue({ path, message }: z.core.$ZodIssue): string {
  const steps = path.map((step) => (typeof step === 'number' ? `entry ${step + 1}` : String(step)));
  const place = steps.length > 0 ? ` at ${steps.join(' > ')}` : '';
  return `The recipe has a mistake${place} (${message}). Correct it, or save the recipe again.`;
}
