import type { ColumnRecipe } from '../../recipe/recipe.ts';
import type { Margin } from './margin.ts';
import type { Notation } from './notations.ts';
import type { Calendar } from './question.ts';

/** What is public about a column before anything is counted. */
export interface PublicColumn extends ColumnRecipe {
  /** It holds times of day without dates. */
  readonly isTime: boolean;
  readonly isComputed: boolean;
}

/** How an amount is written in a compound cell. */
export interface Spelling {
  readonly notation: Notation;
  /** The text before, between and after its fields. */
  readonly template: readonly string[];
  /** A sum of `MARKS`. */
  readonly marks: number;
}

/** How drawn answers make up a column's cells. Each kind says which margins it has, in order. */
export type Layout =
  /** The label. */
  | { readonly kind: 'labels' }
  /** The amount; for a pair, both. */
  | { readonly kind: 'amounts'; readonly step: number; readonly spelling?: Spelling }
  /** The day where there is a `calendar`; the time of day where the `step` is under a day; with both, the zone. */
  | { readonly kind: 'dates'; readonly calendar?: Calendar; readonly step: number }
  /** A yes or no for each option. */
  | { readonly kind: 'options'; readonly separator: string; readonly options: readonly string[] };

/** All that the budget has bought about one column. A computed column has no margins. */
export interface ColumnPlan {
  readonly column: PublicColumn;
  readonly layout: Layout;
  readonly margins: readonly Margin[];
}
