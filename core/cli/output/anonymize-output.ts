import { dirname, resolve } from 'node:path';
import type { AuditRecord } from '../../audit/record.ts';
import { fingerprintOf } from '../../audit/signature.ts';
import { protectionOf } from '../../wording/protection.ts';
import { counted, listed, quoted } from '../../wording/text.ts';
import type { Run } from '../../workflow/run.ts';
import { hanging } from './layout.ts';
import { reviewJson, reviewLines } from './review-output.ts';

/** The run to export, and how many were made to find it. */
export interface Chosen {
  readonly run: Run;
  readonly runsTried: number;
}

/** Where the release and its evidence go, and why a stop is overruled. */
export interface ExportFlags {
  readonly output: string;
  readonly report?: string;
  readonly codebook?: string;
  readonly certificate?: string;
  readonly record?: string;
  readonly history?: string;
  readonly acceptRisk?: string;
}

type LinkedRelease = Omit<AuditRecord['release'], 'format'> & { table: string };

function linkedReleases({ linked = [], recipe }: AuditRecord): LinkedRelease[] {
  return linked.map(({ release }, at) => ({ table: (recipe.linked ?? [])[at].name, ...release }));
}

function fileLines(flags: ExportFlags, record: AuditRecord | undefined): string[] {
  const report = flags.report === undefined ? [] : [`Report:  ${flags.report}`];
  if (!record) return ['No release was written.', ...report];
  const { rowCount, columnCount, sha256 } = record.release;
  return [
    ...(flags.acceptRisk === undefined ? [] : [`Accepted risk: ${flags.acceptRisk}`]),
    `Release: ${flags.output} (${counted(rowCount, 'row')}, ${counted(columnCount, 'column')})`,
    `SHA-256: ${sha256}`,
    ...linkedReleases(record).map(
      ({ table, name, rowCount: rows }) =>
        `Linked:  ${table}, in ${name} (${counted(rows, 'row')})`,
    ),
    ...report,
    ...(flags.codebook === undefined ? [] : [`Codebook: ${flags.codebook}`]),
    ...(flags.certificate === undefined ? [] : [`Certificate: ${flags.certificate}`]),
    ...(flags.record === undefined ? [] : [`Record:  ${flags.record}`]),
    ...(record.signature ? [`Signed with the key ${fingerprintOf(record.signature)}`] : []),
  ];
}

function droppedOf({ recipe }: Run): string[] {
  const dropped = ({ columns }: Pick<Run['recipe'], 'columns'>): string[] =>
    columns.filter(({ role }) => role === 'drop').map(({ name }) => name);
  const ofLinked = (recipe.linked ?? []).flatMap((table) =>
    dropped(table).map((name) => `${table.name}: ${name}`),
  );
  return [...dropped(recipe), ...ofLinked];
}

export function recordAdvice({ record, output, history }: ExportFlags): string[] {
  if (record === undefined && history !== undefined) return [];
  if (record === undefined) {
    return [
      'Note: No record was kept, so this release cannot be verified. Add --record FILE to keep one.',
    ];
  }
  return dirname(resolve(record)) === dirname(resolve(output))
    ? ['Warning: The record lies beside the release. It holds the key: never send it along.']
    : [];
}

function droppedLines(run: Run, width: number): string[] {
  const dropped = droppedOf(run).map(quoted);
  if (dropped.length === 0) return [];
  return hanging(
    'Dropped: ',
    `${listed(dropped, Infinity)}. The command “inspect” says why.`,
    width,
  );
}

/** Without a record, nothing was released. */
export function outcomeLines(
  run: Run,
  record: AuditRecord | undefined,
  flags: ExportFlags,
  width: number,
): string[] {
  return [
    ...reviewLines(run.review, width),
    '',
    ...droppedLines(run, width),
    ...fileLines(flags, record),
  ];
}

export function outcomeJson({ run, runsTried }: Chosen, record: AuditRecord | undefined): object {
  return {
    ...reviewJson(run.review),
    release: record?.release ?? null,
    ...(record?.linked && { linked: linkedReleases(record) }),
    acceptedRisk: record?.signOff.acceptedRisk ?? null,
    dropped: droppedOf(run),
    leftOut: run.leftOut,
    protection: protectionOf(run.recipe) ?? null,
    ...(run.release.budget && { budget: run.release.budget }),
    runsTried,
  };
}
