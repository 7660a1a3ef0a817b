import type { Release } from '../anonymize/release.ts';
import type { Key } from '../base/key.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';
import type { Provenance, Subject } from './evidence/evidence.ts';
import type { EarlierRelease, ReviewOptions } from './finding.ts';

export interface ReleaseToReview {
  readonly source: Table;
  readonly recipe: Recipe;
  readonly release: Release;
  readonly key: Key;
  readonly options?: ReviewOptions;
  readonly earlier?: readonly EarlierRelease[];
  /** For a table of a study, which is rehearsed as a whole. */
  readonly trials?: Subject['trials'];
}

export function provenanceOf({ recipe, release }: ReleaseToReview): Provenance {
  const { grouping, method, losses, plain } = release;
  return { recipe, grouping, method, losses, sourceNames: plain.source.sourceNames };
}

/** What a review knows in every mode, beside the two tables that it compares. */
export function backgroundOf({
  source,
  recipe,
  release,
  earlier,
}: ReleaseToReview): Pick<Subject, 'files' | 'weight' | 'earlier'> {
  return {
    files: { original: source, release: release.table },
    weight: recipe.columns.find(({ role }) => role === 'weight')?.name,
    earlier,
  };
}
