import { z } from 'zod';
import { jsonOrNull } from '../audit/record.ts';
import { sealedText } from '../audit/seal.ts';
import { fingerprintOf, intactSignature, parseFingerprint } from '../audit/signature.ts';
import { quoted } from '../wording/text.ts';
import { step, type VerifyStep } from './verify-step.ts';

export interface KnownKey {
  readonly fingerprint: string;
  /** Whose it is, as the one who verifies noted it. A signed file's own word does not count. */
  readonly name?: string;
}

export interface Trust {
  readonly knownKeys?: readonly KnownKey[];
  /** Fail unless one of them signed. */
  readonly mustBeKnown?: boolean;
}

type Signed = 'record' | 'certificate';

const storedSchema = z.looseObject({ signature: z.unknown().optional() });

/** A digest and a signature are blind to the layout of their JSON. This sees the rest of its bytes. */
export function layoutProblem(text: string, what: Signed): string | undefined {
  return sealedText(jsonOrNull(text)) === text
    ? undefined
    : `The ${what}’s content is intact, but its file was changed or saved again. Ask for it as it was written at export.`;
}

export function signatureStep(
  text: string,
  what: Signed,
  { knownKeys = [], mustBeKnown = false }: Trust,
): VerifyStep {
  const known = knownKeys.map((key) => ({
    ...key,
    fingerprint: parseFingerprint(key.fingerprint),
  }));
  const stored = storedSchema.safeParse(jsonOrNull(text)).data;
  const unchecked = mustBeKnown ? 'fail' : 'skipped';
  if (!stored) return step('signature', unchecked, `The ${what} cannot be read.`);
  if (stored.signature === undefined) {
    const summary = `The ${what} is not signed, so nothing shows who wrote it.`;
    return { ...step('signature', unchecked, summary), signer: 'unsigned' };
  }
  const signature = intactSignature(stored);
  if (!signature) {
    const summary = `The ${what} was changed after it was signed.`;
    return { ...step('signature', 'fail', summary), signer: 'changed' };
  }
  const fingerprint = fingerprintOf(signature);
  const key = known.find((each) => each.fingerprint === fingerprint);
  if (key) {
    const whose = key.name === undefined ? '' : `, that of ${quoted(key.name)}`;
    const summary = `Signed with a known key${whose}: ${fingerprint}.`;
    return { ...step('signature', 'pass', summary), signer: 'known', fingerprint };
  }
  const summary = `Signed with an unknown key: ${fingerprint}. Anyone can make a key, so ask the office whether this fingerprint is theirs.`;
  const status = mustBeKnown ? 'fail' : 'pass';
  return { ...step('signature', status, summary), signer: 'unknown', fingerprint };
}
