import { InputError } from '../base/errors.ts';
import type { Table } from '../table/table.ts';
import { listed, quoted } from '../wording/text.ts';
import type { ReviewFlags } from './flags/review-flags.ts';

/** A misspelt name must not pass in silence: the setting that it carries would be lost. */
export function checkColumnNames(table: Table, named: readonly string[]): void {
  const names = table.columns.map((column) => column.name);
  const unknown = named.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const near = names.find((name) => name.toLowerCase() === unknown.trim().toLowerCase());
  const remedy = near
    ? `Did you mean ${quoted(near)}?`
    : `The columns are ${listed(names.map(quoted), 12)}.`;
  throw new InputError(`There is no column ${quoted(unknown)}. ${remedy}`);
}

/** The review would pass over a column that it cannot compare, and pick another by itself. */
export function checkReviewColumns(
  flags: ReviewFlags,
  table: Table,
  released: readonly { name: string }[],
): void {
  const { secret, known = [], outcome, predictor = [], event } = flags;
  const named = [secret ?? [], known, outcome ?? [], predictor, event ? event.column : []].flat();
  checkColumnNames(table, named);
  const absent = named.find((name) => !released.some((column) => column.name === name));
  if (absent === undefined) return;
  throw new InputError(
    `The values of ${quoted(absent)} are not released, so the review cannot use them. Name a released column.`,
  );
}
