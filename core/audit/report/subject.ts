import type { AuditRecord } from '../record.ts';

export type Judgement = Pick<AuditRecord, 'createdAt' | 'appVersion' | 'review' | 'thresholds'>;

type FileFacts = Pick<AuditRecord['release'], 'sha256' | 'rowCount' | 'columnCount'>;

/** How a release was made. */
export type Provenance = Pick<
  AuditRecord,
  'methodVersion' | 'recipe' | 'grouping' | 'rules' | 'runsTried' | 'people' | 'budget'
>;

/**
 * What a report may be about: an exported release (its record), a run that was stopped (no
 * `release`), or another tool's release (no `recipe`). The key, the source's facts and the names
 * of files are left out of this type, so no section can print them.
 */
export type ReportSubject = Judgement & UnreviewedSubject;

export type UnreviewedSubject = Pick<Judgement, 'createdAt' | 'appVersion'> &
  (Provenance | { readonly recipe?: undefined }) &
  Partial<Pick<AuditRecord, 'signOff' | 'digest'>> & {
    readonly release?: FileFacts;
    readonly linked?: readonly { readonly release: FileFacts }[];
  };
