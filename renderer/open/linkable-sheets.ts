import type { Recipe } from '../../core/recipe/recipe.ts';
import { jobs } from '../state/jobs.svelte.ts';
import type { OpenSource } from '../state/settings.ts';

// Finding them reads every other sheet, so it is done once for each reading of the source.
const found = new WeakMap<OpenSource, Promise<string[]>>();

export function linkableSheetsOf(source: OpenSource, recipe: Recipe): Promise<string[]> {
  if (source.info.sheets.length < 2) return Promise.resolve([]);
  const sheets =
    found.get(source) ??
    jobs
      .call('Looking at the other sheets', 'linkableSheets', { source: source.ref, recipe })
      .then((names) => names ?? []);
  found.set(source, sheets);
  return sheets;
}
