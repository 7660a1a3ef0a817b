import { parseFingerprint } from '../../audit/signature.ts';
import { examineEvidence } from '../../workflow/verify-certificate.ts';
import { verificationOf, type Verification } from '../../workflow/verify.ts';
import { EXIT, type ExitCode } from '../exit-codes.ts';
import { hanging, margin } from '../output/layout.ts';
import type { Terminal } from '../output/terminal.ts';

interface VerifyFlags {
  readonly release?: string;
  readonly exclude?: string;
  readonly signedBy?: string[];
  readonly original?: string;
  readonly linked?: string[];
  readonly json?: boolean;
}

function conclusion({ ok, steps }: Verification, flags: VerifyFlags): string {
  if (!ok) return 'MISMATCH: this release is not verified.';
  if (steps[0].id === 'certificate') {
    return steps.at(-1)?.signer === 'known'
      ? 'Verified: the files match their certificate, which a known key signed.'
      : 'The files match their certificate, but anyone could have written it. Add --signed-by FINGERPRINT to check who did.';
  }
  return flags.original === undefined
    ? 'Verified: the file matches its record. Add --original SOURCE to reproduce it as well.'
    : 'Verified: the file matches its record, and the recorded run reproduces it.';
}

export async function verify(
  recordPath: string,
  flags: VerifyFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const files = {
    releasePath: flags.release,
    originalPath: flags.original,
    linkedPaths: flags.linked,
    excludePath: flags.exclude,
    knownKeys: flags.signedBy?.map((text) => ({ fingerprint: parseFingerprint(text) })),
    mustBeKnown: flags.signedBy !== undefined,
  };
  const verification = await examineEvidence(recordPath, files, terminal.progress('Verifying'));
  const steps = verification.steps.flatMap(({ status, title, summary }) =>
    hanging(margin(status), `${title}: ${summary}`, terminal.width),
  );
  const { warning, today } = verification;
  const warnings = warning ? hanging('Warning: ', warning, terminal.width) : [];
  const todays = today ? ['', ...hanging('', today, terminal.width)] : [];
  if (flags.json) terminal.printJson(verificationOf(verification));
  else terminal.print([conclusion(verification, flags), ...warnings, '', ...steps, ...todays]);
  return verification.ok ? EXIT.done : EXIT.mismatch;
}
