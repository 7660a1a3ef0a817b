import type { Recipe, Role } from '../recipe/recipe.ts';
import type { Chart, Unit } from '../wording/chart.ts';
import type { Guarantee } from '../wording/guarantee.ts';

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
export interface RecipeChange extends Partial<
  Pick<Recipe, 'variant' | 'mode' | 'groupSize' | 'protection' | 'units'>
> {
  readonly roles?: readonly { readonly column: string; readonly role: Role }[];
}

/** Where in the window the steward can act. */
export const PLACES = ['Open', 'Columns', 'People', 'Rules', 'Method', 'History'] as const;
export type Place = (typeof PLACES)[number];

export interface Remedy {
  /** Where the remedy takes the steward's own judgement: the button's words and where it leads. */
  readonly goTo?: { readonly label: string; readonly place: Place; readonly column?: string };
  readonly text: string;
  /**
   * Where the remedy is a setting: the button's words and what it changes. A `protection` is where a
   * search starts, which goes on up until the finding passes.
   */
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
  /** False for a check that was skipped because its question cannot arise here. */
  readonly applies?: false;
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
  /** For the steward alone. */
  readonly confidential?: {
    /** Positions in the source's table of the rows at risk. */
    readonly rows: readonly number[];
    /** The finding as measured on the true source. */
    readonly ofSource?: Pick<Finding, 'summary' | 'figures' | 'charts' | 'sampled'>;
  };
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

/** A release in the history that is about some of the same people. */
export interface EarlierRelease {
  readonly digest: string;
  readonly createdAt: string;
  readonly keepsExactTotals: boolean;
  /** What it spent, where it was made in private mode. */
  readonly guarantee?: Guarantee;
  /** False where its record is too old to tell more than that the columns are the same. */
  readonly isCertain: boolean;
  /** In place of records that the history has lost, or that cannot be read. */
  readonly isLost?: true;
}

/** The column that says whether a time ended in its event, and the value that says so where that is not plain. */
export interface EventChoice {
  readonly column: string;
  readonly value?: string;
}

export interface Regression {
  readonly outcome: string;
  readonly predictors: readonly string[];
  /** Makes the outcome a time until this event. Looked for where absent, and not where null. */
  readonly event?: EventChoice | null;
}

/** The steward's choices, by column name. Whatever is absent gets a default. */
export interface ReviewOptions {
  /** For another tool's release: the id of the person or household, and the survey weight. */
  readonly unit?: string;
  readonly weight?: string;
  readonly secret?: string;
  readonly known?: readonly string[];
  readonly regression?: Regression;
}
