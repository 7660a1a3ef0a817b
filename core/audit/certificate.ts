import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { hex256, jsonOrNull, type AuditRecord } from './record.ts';
import { isSealIntact } from './seal.ts';
import { signatureSchema, signedAndSealed, type SigningKey } from './signature.ts';

export const CERTIFICATE_FORMAT = 'spectral-anonymizer-certificate';
const CERTIFICATE_VERSION = 1;

export const FILE_ROLES = ['release', 'report', 'codebook'] as const;

const fileSchema = z.object({
  role: z.enum(FILE_ROLES),
  name: z.string(),
  sha256: hex256,
});

const certificateSchema = z.object({
  format: z.literal(CERTIFICATE_FORMAT),
  version: z.literal(CERTIFICATE_VERSION),
  createdAt: z.iso.datetime(),
  appVersion: z.string(),
  signOff: z.object({ name: z.string(), purpose: z.string() }),
  recordDigest: hex256,
  /** The release comes first. */
  files: z.array(fileSchema).refine((files) => files.at(0)?.role === 'release'),
  signature: signatureSchema.optional(),
  digest: hex256,
});

/** What a recipient checks the files with. It holds their hashes, and nothing of the source. */
export type Certificate = z.infer<typeof certificateSchema>;
export type CertifiedFile = z.infer<typeof fileSchema>;

export function certificateOf(
  record: AuditRecord,
  companions: readonly CertifiedFile[],
  key: SigningKey | undefined,
): Certificate {
  const { createdAt, appVersion, signOff, release, linked = [] } = record;
  const further = linked.map((table) => table.release).filter(({ name }) => name !== release.name);
  const releases = [release, ...further].map(({ name, sha256 }): CertifiedFile => ({
    role: 'release',
    name,
    sha256,
  }));
  const content: Omit<Certificate, 'digest'> = {
    format: CERTIFICATE_FORMAT,
    version: CERTIFICATE_VERSION,
    createdAt,
    appVersion,
    signOff: { name: signOff.name, purpose: signOff.purpose },
    recordDigest: record.digest,
    files: [...releases, ...companions],
  };
  return signedAndSealed(content, key);
}

const envelopeSchema = z.looseObject({
  format: z.literal(CERTIFICATE_FORMAT),
  version: z.number(),
});

/** Undefined for a text that is no certificate, or a changed one. */
export function intactCertificate(text: string): Certificate | undefined {
  const stored = envelopeSchema.safeParse(jsonOrNull(text)).data;
  if (!stored || !isSealIntact(stored)) return undefined;
  if (stored.version > CERTIFICATE_VERSION) {
    throw new InputError(
      'The certificate was written by a newer version. Update Spectral Anonymizer to check it.',
    );
  }
  return certificateSchema.safeParse(stored).data;
}
