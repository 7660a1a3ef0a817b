import type { SafeStorage } from 'electron';
import { rm } from 'node:fs/promises';
import { z } from 'zod';
import { jsonOrNull } from '../../core/audit/record.ts';
import { fingerprintOf, parseSigningKey } from '../../core/audit/signature.ts';
import { InputError } from '../../core/base/errors.ts';
import { explained } from '../../core/formats/disk/file-errors.ts';
import { readTextFile, statIfThere, writeFileAtomic } from '../../core/formats/files.ts';
import type { OfficeKey } from '../protocol/bridge.ts';

/** The part of Electron's `safeStorage` that is used here. Only newer ones name their backend. */
type Vault = Pick<SafeStorage, 'isEncryptionAvailable' | 'encryptString' | 'decryptString'> &
  Partial<Pick<SafeStorage, 'getSelectedStorageBackend'>>;

const storedSchema = z.object({
  formatVersion: z.literal(1),
  fingerprint: z.string(),
  isProtected: z.boolean(),
  /** The key in PEM; where it is protected, encrypted and in base64. */
  secret: z.string(),
});

type Stored = z.infer<typeof storedSchema>;

const LOCKED =
  'Your office’s signing key cannot be unlocked, so nothing was exported. Unlock the system’s keyring and start the app again, or remove the key under “Digital signature”.';

/** On Linux without a keyring, Chromium encrypts with a password that everyone knows. */
const protects = (vault: Vault): boolean =>
  vault.isEncryptionAvailable() && vault.getSelectedStorageBackend?.() !== 'basic_text';

/** The office's signing key, in a file of the data folder. The system is asked only when it is needed. */
export class OfficeKeyStore {
  private constructor(
    private readonly path: string,
    private readonly vault: Vault,
    private stored: Stored | 'damaged' | undefined,
  ) {}

  static async load(path: string, vault: Vault): Promise<OfficeKeyStore> {
    if (!(await statIfThere(path))) return new OfficeKeyStore(path, vault, undefined);
    const text = await readTextFile(path).catch(() => '');
    const stored = storedSchema.safeParse(jsonOrNull(text)).data;
    return new OfficeKeyStore(path, vault, stored ?? 'damaged');
  }

  get current(): OfficeKey | null {
    const { stored } = this;
    if (stored === 'damaged') return { isProtected: false };
    return stored ? { fingerprint: stored.fingerprint, isProtected: stored.isProtected } : null;
  }

  async keep(pem: string): Promise<void> {
    if (this.stored)
      throw new InputError('Your office has a signing key already. Remove it first.');
    const fingerprint = fingerprintOf(parseSigningKey(pem));
    const isProtected = protects(this.vault);
    const secret = isProtected ? this.vault.encryptString(pem).toString('base64') : pem;
    const stored: Stored = { formatVersion: 1, fingerprint, isProtected, secret };
    await writeFileAtomic(this.path, `${JSON.stringify(stored, null, 2)}\n`, {
      confidential: true,
    });
    this.stored = stored;
  }

  async remove(): Promise<void> {
    await explained('write', this.path, () => rm(this.path, { force: true }));
    this.stored = undefined;
  }

  /** The key in PEM, if the office has one. An export never goes unsigned because this failed. */
  unlock(): string | undefined {
    const { stored } = this;
    if (!stored) return undefined;
    const pem = stored === 'damaged' ? undefined : this.pemOf(stored);
    if (pem === undefined) throw new InputError(LOCKED);
    return pem;
  }

  private pemOf({ isProtected, secret, fingerprint }: Stored): string | undefined {
    try {
      const pem = isProtected ? this.vault.decryptString(Buffer.from(secret, 'base64')) : secret;
      return fingerprintOf(parseSigningKey(pem)) === fingerprint ? pem : undefined;
    } catch {
      return undefined;
    }
  }
}
