import type { RuleSummary } from '../../anonymize/rules/kinds.ts';
import type { ReleaseFormat } from '../../formats/source.ts';
import type { ColumnRecipe, Recipe } from '../../recipe/recipe.ts';
import type { Finding } from '../../review/finding.ts';
import type { Table } from '../../table/table.ts';

export interface ReleasedTable {
  /** Its file, or its sheet where a workbook has several. */
  readonly name: string;
  readonly table: Table;
  readonly settings: readonly ColumnRecipe[];
  readonly rules: readonly RuleSummary[];
}

/** All that a codebook may be made from. The source is no part of it, so none of it can show. */
export interface CodebookSubject {
  readonly tables: readonly ReleasedTable[];
  readonly format: ReleaseFormat;
  readonly recipe: Recipe;
  /** The sign-off gives a reason for releasing despite a risk. */
  readonly hasAcceptedRisk: boolean;
  /** As the report shows them. Only the factors for standard errors are taken. */
  readonly checks: readonly Finding[];
}
