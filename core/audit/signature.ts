import {
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  sign,
  verify,
  type KeyObject,
} from 'node:crypto';
import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { FINGERPRINT_DIGITS, fingerprintIn, inGroups } from '../wording/fingerprint.ts';
import { canonicalJson, sealed } from './seal.ts';
import { sha256Of } from './sha256.ts';

export const signatureSchema = z.object({
  algorithm: z.literal('Ed25519'),
  /** SubjectPublicKeyInfo in DER, as hex. */
  publicKey: z.string().regex(/^302a300506032b6570032100[0-9a-f]{64}$/),
  value: z.string().regex(/^[0-9a-f]{128}$/),
});

export type Signature = z.infer<typeof signatureSchema>;

/** The key with which an office signs. It has nothing to do with a run's key. */
export interface SigningKey extends Pick<Signature, 'publicKey'> {
  /** Gives the signature as hex. */
  sign(bytes: Uint8Array): string;
}

/** A fresh key, as the text of its file: PKCS #8 in PEM. */
export function newSigningKeyText(): string {
  const { privateKey } = generateKeyPairSync('ed25519');
  return privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
}

function privateKeyIn(text: string): KeyObject | undefined {
  try {
    return createPrivateKey({ key: text, passphrase: '' });
  } catch {
    return undefined;
  }
}

export function parseSigningKey(text: string): SigningKey {
  const privateKey = privateKeyIn(text);
  if (privateKey?.asymmetricKeyType !== 'ed25519') {
    throw new InputError(
      'This is not a signing key: an Ed25519 private key in PEM, without a password. Use the file that “spectral-anon signing-key” made.',
    );
  }
  const publicKey = createPublicKey(privateKey).export({ type: 'spki', format: 'der' });
  return {
    publicKey: publicKey.toString('hex'),
    sign: (bytes) => sign(null, bytes, privateKey).toString('hex'),
  };
}

/** The start of the public key's SHA-256, in groups of four digits. */
export function fingerprintOf({ publicKey }: Pick<Signature, 'publicKey'>): string {
  const hash = sha256Of(Buffer.from(publicKey, 'hex'));
  return inGroups(hash.slice(0, FINGERPRINT_DIGITS));
}

export function parseFingerprint(text: string): string {
  const fingerprint = fingerprintIn(text);
  if (fingerprint) return fingerprint;
  throw new InputError(`A fingerprint has ${FINGERPRINT_DIGITS} hex digits. Give all of them.`);
}

/** The content names its own format, so a record's signature cannot pass for a certificate's. */
function signedBytes(content: object): Buffer {
  return Buffer.from(canonicalJson({ ...content, signature: undefined, digest: undefined }));
}

/** The signature covers the content, and the digest covers both. */
export function signedAndSealed<T extends object>(
  content: T,
  key: SigningKey | undefined,
): T & { signature?: Signature; digest: string } {
  if (!key) return sealed(content);
  const value = key.sign(signedBytes(content));
  const signature: Signature = { algorithm: 'Ed25519', publicKey: key.publicKey, value };
  return sealed({ ...content, signature });
}

/** The content's signature, if it is a sound one of exactly this content. */
export function intactSignature(content: { signature?: unknown }): Signature | undefined {
  const signature = signatureSchema.safeParse(content.signature).data;
  if (!signature) return undefined;
  const key = {
    key: Buffer.from(signature.publicKey, 'hex'),
    format: 'der',
    type: 'spki',
  } as const;
  const isSound = verify(null, signedBytes(content), key, Buffer.from(signature.value, 'hex'));
  return isSound ? signature : undefined;
}
