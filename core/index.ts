/**
 * The public interface. All that is exported here keeps working in every later release.
 *
 * ```ts
 * const source = await readSource('people.xlsx');
 * const { recipe } = proposeRecipe(source.table, source.reading);
 * const run = runRecipe(source, recipe);
 * if (run.review.verdict !== 'stop') {
 *   const signOff = { name: 'Data office', purpose: 'Teaching' };
 *   await exportRun(run, { releasePath: 'release.xlsx', recordPath: 'record.json', signOff });
 * }
 * ```
 *
 * A mistake that the user can mend is thrown as an `InputError`. Long calls take a `Progress`
 * last, and end early if it throws.
 */
export { parseRecord, type AuditRecord, type SignOff } from './audit/record.ts';
export { reportHtml } from './audit/report/report.ts';
export { parseSigningKey, type SigningKey } from './audit/signature.ts';
export { InputError } from './base/errors.ts';
export type { Progress } from './base/progress.ts';
export { readSource } from './formats/read-source.ts';
export type { ReadingOptions } from './formats/reading-options.ts';
export type { Source } from './formats/source.ts';
export { fitRecipe } from './recipe/fit.ts';
export { proposeRecipe } from './recipe/propose.ts';
export type { Recipe } from './recipe/recipe.ts';
export { parseRecipe, recipeText } from './recipe/storage.ts';
export type { Finding, Review, ReviewOptions, Verdict } from './review/finding.ts';
export { reviewTables } from './review/review.ts';
export { rowsOf } from './table/cells.ts';
export type { Table } from './table/table.ts';
export { findEarlierReleases } from './workflow/earlier.ts';
export { exportRun, type ExportOptions } from './workflow/export-run.ts';
export { readIdList, type IdList } from './workflow/leave-out/id-list.ts';
export { leaveOut } from './workflow/leave-out/leave-out.ts';
export { runRecipe, type Run, type RunOptions } from './workflow/run.ts';
export { verifyRecord, type Verification } from './workflow/verify.ts';
export { verifyCertificate } from './workflow/verify-certificate.ts';
export { withThreads } from './workflow/with-threads.ts';
