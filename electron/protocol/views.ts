import type { Release } from '../../core/anonymize/release.ts';
import type { FoundRule } from '../../core/anonymize/list-rules.ts';
import type { Refusal, Trial } from '../../core/recipe/try-formula.ts';
import type { AuditRecord } from '../../core/audit/record.ts';
import type { Key } from '../../core/base/key.ts';
import type { SourceInfo } from '../../core/formats/source.ts';
import type { LinkProblem } from '../../core/recipe/linked/links.ts';
import type { ColumnProfile } from '../../core/recipe/profile.ts';
import type { Proposal } from '../../core/recipe/propose.ts';
import type { Recipe, Role } from '../../core/recipe/recipe.ts';
import type { Review, Verdict } from '../../core/review/finding.ts';
import type { Cell } from '../../core/table/cells.ts';
import type { ColumnType } from '../../core/table/table.ts';
import type { LeftOut } from '../../core/wording/left-out.ts';

export interface ColumnHead {
  readonly name: string;
  readonly type: ColumnType;
  readonly description?: string;
  /** The length of its longer cells. */
  readonly letters: number;
}

export interface ColumnView extends ColumnHead {
  readonly profile: ColumnProfile;
  /** The roles that a column of this type can take. */
  readonly roles: readonly Role[];
}

/** A source as the window sees it: everything but its cells. */
export interface SourceView {
  readonly info: SourceInfo;
  readonly rowCount: number;
  readonly columns: readonly ColumnView[];
  readonly proposal: Proposal;
  readonly hasValueLabels: boolean;
  /** The columns in which rows repeat as a person's would, if any. */
  readonly repeatsIn?: readonly string[];
  /** Those signs are too weak to act on, so the steward has to say. */
  readonly isUnsureOfPeople: boolean;
  /** For a linked table: the people's recipe, with the id that joins the two. */
  readonly peopleRecipe?: Recipe;
}

/** How a linked table joins the people. */
export interface LinkView {
  /** How many of the people have rows in it, and how many rows are nobody's. */
  readonly people: number;
  readonly orphans: number;
  readonly problem?: LinkProblem;
}

/** Whose rows are whose, under a recipe in which a person or household has several. */
export interface PeopleView {
  readonly count: number;
  readonly fewestRows: number;
  readonly mostRows: number;
  readonly constant: readonly string[];
  readonly order: string | null;
}

/** What a column's settings make of it, before any anonymizing. */
export interface ColumnPreview {
  readonly examples: readonly (readonly [before: Cell, after: Cell])[];
  readonly distinct: number;
  /** The share of rows whose value fewer than five rows hold. */
  readonly rareShare: number;
  /** The plain columns that it is anonymized as. */
  readonly parts: readonly string[];
}

/** A rectangle of a table, row by row. */
export interface Block {
  readonly rowNumbers: readonly number[];
  readonly cells: readonly (readonly Cell[])[];
}

export interface NamedRows {
  readonly count: number;
  /** The first of them, numbered as in the spreadsheet. */
  readonly rowNumbers: readonly number[];
}

export interface RowsAtRisk extends NamedRows {
  readonly check: string;
}

export interface RuleView extends Omit<FoundRule, 'breaches'> {
  /** The source's rows that break it. */
  readonly breaches: NamedRows;
}

export type FormulaView = Refusal | (Omit<Trial, 'breaches'> & { readonly breaches: NamedRows });

export interface RunView extends Pick<Release, 'grouping' | 'rules' | 'notices'> {
  readonly key: Key;
  readonly rowCount: number;
  readonly columns: readonly ColumnHead[];
  readonly linked: readonly Pick<RunView, 'rowCount' | 'columns'>[];
  readonly leftOut?: LeftOut;
  readonly review: Review;
  readonly rowsAtRisk: readonly RowsAtRisk[];
}

/** What the window shows of a record. Its key stays in the engine. */
export interface RecordView
  extends
    Pick<AuditRecord, 'digest' | 'createdAt' | 'signOff' | 'runsTried' | 'release'>,
    Pick<AuditRecord['recipe'], 'variant' | 'mode' | 'protection' | 'privacy'> {
  /** The releases about the same people that its review knew of. */
  readonly earlier: NonNullable<AuditRecord['earlier']>;
  readonly sourceName: string;
  /** The linked tables' own files, beside the release. */
  readonly furtherFiles: readonly string[];
  readonly verdict: Verdict;
  readonly headline: string;
  /** That of the key which signed it. */
  readonly fingerprint?: string;
}

/** The folder to send, and the names of what goes with the release in it. */
export type FolderView = Readonly<Record<'name' | 'codebook' | 'report' | 'certificate', string>>;

export interface HistoryView {
  /** Newest first. */
  readonly entries: readonly (RecordView & { readonly intact: boolean })[];
  readonly problems: readonly string[];
}
