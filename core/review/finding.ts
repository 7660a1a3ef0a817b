import type { Recipe, Role } from '../recipe/recipe.ts';
import type { Chart, Unit } from '../wording/chart.ts';

export type Verdict = 'pass' | 'caution' | 'stop';
export type Status = Verdict | 'skipped';

export interface Figure {
  readonly label: string;
  readonly unit: Unit;
  readonly value: number;
  /** 95%, where the figure is an estimate. */
  readonly interval?: readonly [number, number];
  /** What fresh rows from the same population would score; for the theorems, what they predict. */
  readonly reference?: number;
}

/** Settings that one click lays over the recipe. */
export interface RecipeChange extends Partial<Pick<Recipe, 'variant' | 'mode' | 'groupSize'>> {
  readonly roles?: readonly { readonly column: string; readonly role: Role }[];
}

export interface Remedy {
  readonly text: string;
  /** Where the remedy is a setting: the button's words and what it changes. */
  readonly action?: { readonly label: string; readonly change: RecipeChange };
}

/** One check's result. All of it but `confidential` may be shown to whoever sees the release. */
export interface Finding {
  readonly id: string;
  readonly area: 'privacy' | 'utility';
  readonly title: string;
  /** What the check asks, in plain words. */
  readonly question: string;
  readonly status: Status;
  /** The answer, in plain words; for a skipped check, the reason. */
  readonly summary: string;
  /** The deciding figure comes first. */
  readonly figures: readonly Figure[];
  readonly charts: readonly Chart[];
  readonly remedy?: Remedy;
  /** How it is computed, for a statistician. */
  readonly method: string;
  /** Says what was sampled, where not every row was used. */
  readonly sampled?: string;
  /** For the app alone: positions in the source's table of the rows at risk. */
  readonly confidential?: { readonly rows: readonly number[] };
}

export interface Review {
  readonly verdict: Verdict;
  /** The verdict as one sentence for a non-statistician. */
  readonly headline: string;
  readonly checks: readonly Finding[];
  /** The choices that the checks ran with, defaults filled in. */
  readonly options: ReviewOptions;
  /** The release's place on the privacy-utility plot, each from 0 (worst) to 1 (best). */
  readonly scores: { readonly privacy: number; readonly utility: number };
  /** For analysts: what the release can be trusted for, and what not. */
  readonly advice: { readonly trust: readonly string[]; readonly distrust: readonly string[] };
}

/** The steward's choices, by column name. Whatever is absent gets a default. */
export interface ReviewOptions {
  readonly secret?: string;
  readonly known?: readonly string[];
  readonly regression?: { readonly outcome: string; readonly predictors: readonly string[] };
}
