import { z } from 'zod';
import { budgetSchema, guaranteeSchema } from '../anonymize/private/budget.ts';
import { InputError } from '../base/errors.ts';
import { recipeSchema } from '../recipe/recipe.ts';
import { isSealIntact, sealedText } from './seal.ts';
import { signatureSchema } from './signature.ts';
import { sketchSchema } from './sketch.ts';
import { storedReviewSchema } from './stored-review.ts';

export const RECORD_FORMAT = 'spectral-anonymizer-record';
export const RECORD_VERSION = 3;

export const hex256 = z.string().regex(/^[0-9a-f]{64}$/);
const tally = z.int().min(0);

const fileFacts = {
  /** The file's name, without its folder. */
  name: z.string(),
  sha256: hex256,
  rowCount: tally,
  columnCount: tally,
};

const sourceSchema = z.object({
  ...fileFacts,
  sheet: z.string().nullable(),
  fingerprints: z.array(z.string()),
  sketches: z.array(sketchSchema).optional(),
});

const recordSchema = z.object({
  format: z.literal(RECORD_FORMAT),
  // Later versions only add optional fields, so one schema reads them all, and a digest still fits.
  version: z.literal([1, 2, RECORD_VERSION]),
  createdAt: z.iso.datetime(),
  appVersion: z.string(),
  methodVersion: z.int(),
  /** 1 where absent. */
  reviewVersion: z.int().optional(),
  /** Name and purpose are empty where a script gave none. */
  signOff: z.object({ name: z.string(), purpose: z.string(), acceptedRisk: z.string().optional() }),
  runsTried: z.int().min(1),
  source: sourceSchema,
  release: z.object({
    ...fileFacts,
    format: z.enum(['xlsx', 'csv', 'tsv', 'ods', 'sav', 'dta', 'xpt', 'parquet']),
  }),
  /** In the order of the recipe's `linked`. In a workbook, each has the workbook's name and hash. */
  linked: z.array(z.object({ source: sourceSchema, release: z.object(fileFacts) })).optional(),
  /** The list of people who were left out: its hash and counts, and never an id. */
  exclusion: z
    .object({
      name: z.string(),
      sha256: hex256,
      by: z.array(z.string()).min(1),
      idCount: tally,
      unmatchedIds: tally,
      rows: tally,
    })
    .optional(),
  key: hex256,
  recipe: recipeSchema,
  grouping: z.object({ count: tally, smallest: tally, size: tally.nullable() }),
  /** The rules that hold in every released row, as sentences. */
  rules: z.array(z.string()),
  /** How many people or households the release has, where one has several rows. */
  people: tally.optional(),
  /** In private mode: the guarantee, and what each part of its budget bought. */
  budget: budgetSchema.optional(),
  /** The releases about the same people that the review knew of; absent without a history. */
  earlier: z
    .array(
      z.object({
        digest: hex256,
        createdAt: z.string(),
        keepsExactTotals: z.boolean(),
        guarantee: guaranteeSchema.optional(),
        isCertain: z.boolean(),
        isLost: z.literal(true).optional(),
      }),
    )
    .optional(),
  review: storedReviewSchema,
  /** The limits in force when the review ran. */
  thresholds: z.array(
    z.object({
      check: z.string(),
      measure: z.string(),
      caution: z.string(),
      stop: z.string(),
      reason: z.string(),
    }),
  ),
  /** The record's place in the app's history, and the digest of the record before it. */
  chain: z.object({ position: z.int().min(1), previous: hex256.nullable() }).optional(),
  signature: signatureSchema.optional(),
  digest: hex256,
});

/** The evidence of one export. It holds the key, so it is as confidential as the source. */
export type AuditRecord = z.infer<typeof recordSchema>;
export type UnsealedRecord = Omit<AuditRecord, 'digest' | 'signature'>;
export type SignOff = AuditRecord['signOff'];

/** What a text that should hold a record turned out to be. A `problem` is a whole sentence. */
export type RecordReading =
  | { readonly state: 'intact'; readonly record: AuditRecord }
  | { readonly state: 'edited'; readonly record: AuditRecord; readonly problem: string }
  | { readonly state: 'broken' | 'newer'; readonly record?: undefined; readonly problem: string };

const envelopeSchema = z.looseObject({ format: z.literal(RECORD_FORMAT), version: z.number() });

const NOT_A_RECORD =
  'This is not an audit record, or it is damaged. Use the record as it was written at export.';
const EDITED =
  'The record was changed after it was written: its digest does not match its content. Ask for the record as it was written at export.';

export function jsonOrNull(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return null;
  }
}

const countsAgree = ({ linked, recipe }: AuditRecord): boolean =>
  linked?.length === recipe.linked?.length;

export function examineRecord(text: string): RecordReading {
  const stored = envelopeSchema.safeParse(jsonOrNull(text)).data;
  if (!stored) return { state: 'broken', problem: NOT_A_RECORD };
  // Every version is sealed the same way, so an edited version number is told from a newer record.
  const intact = isSealIntact(stored);
  if (intact && stored.version > RECORD_VERSION) {
    const problem = `The record has format version ${stored.version}, and this program reads up to version ${RECORD_VERSION}. Update Spectral Anonymizer to open it.`;
    return { state: 'newer', problem };
  }
  const record = recordSchema.safeParse(stored).data;
  if (!record || !countsAgree(record))
    return { state: 'broken', problem: intact ? NOT_A_RECORD : EDITED };
  return intact ? { state: 'intact', record } : { state: 'edited', record, problem: EDITED };
}

/** Refuses a record that is damaged, edited or of a newer version. */
export function parseRecord(text: string): AuditRecord {
  const reading = examineRecord(text);
  if (reading.state !== 'intact') throw new InputError(reading.problem);
  return reading.record;
}

export function recordText(record: AuditRecord): string {
  return sealedText(record);
}
